package riffle.models.season;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Result;
import riffle.estimates.season.Season;
import riffle.estimates.season.SeasonKey;
import riffle.estimates.season.SeasonReport;
import riffle.models.river.MemoryRecords;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;

/** Writes a site's records as a crew that visits at nine each morning would. Its seasons begin in October. */
final class TrapSheets {
    private static final String SPECIES = "chinook";

    private final MemoryRecords records = new MemoryRecords();
    private final RecordId site;
    private final List<RecordId> traps = new ArrayList<>();
    private int releases;

    TrapSheets(int trapCount) {
        site = records.add(new Site(
                records.add(new Study("Test river", null)),
                "Test site",
                ZoneOffset.UTC,
                0,
                10,
                null,
                null,
                false,
                null,
                List.of(SPECIES),
                null,
                25,
                false));
        for (int trap = 0; trap < trapCount; trap++) {
            traps.add(records.add(new Trap(site, "Trap " + trap, Trap.Gear.SCREW_TRAP)));
        }
    }

    /** Lets marks go in the evening, and returns their mark. */
    String release(LocalDate day, long marks, Conditions river) {
        String mark = "release " + ++releases;
        records.add(new Release(
                site,
                null,
                day.atTime(17, 0).toInstant(ZoneOffset.UTC),
                Fish.of(SPECIES, null, mark),
                (int) marks,
                Release.Source.HATCHERY,
                0,
                0,
                false,
                null,
                river,
                null));
        return mark;
    }

    /** The set that begins on a day, and is counted the next morning. */
    void set(
            int trap,
            LocalDate day,
            Visit.Status status,
            Conditions river,
            long unmarked,
            Map<String, Long> recaptured) {
        Instant from = day.atTime(9, 0).toInstant(ZoneOffset.UTC);
        Instant to = from.plus(Duration.ofDays(1));
        RecordId visit =
                records.add(new Visit(traps.get(trap), to, from, status, null, null, null, false, river, null, null));
        records.add(
                Catch.of(visit, Fish.of(SPECIES, null, null), (int) unmarked).build());
        recaptured.forEach(
                (mark, count) -> records.add(Catch.of(visit, Fish.of(SPECIES, null, mark), Math.toIntExact(count))
                        .build()));
        records.add(new VisitEnd(visit, to, true, true, null, null));
    }

    /** Some days' sets of the first trap, which share a catch evenly. With any marks, they begin with a trial. */
    void days(LocalDate first, int days, Conditions river, long unmarked, long marks, long recaptured) {
        Map<String, Long> trial = marks > 0 ? Map.of(release(first, marks, river), recaptured) : Map.of();
        for (int day = 0; day < days; day++) {
            set(
                    0,
                    first.plusDays(day),
                    Visit.Status.WORKING,
                    river,
                    unmarked * (day + 1) / days - unmarked * day / days,
                    day == 0 ? trial : Map.of());
        }
    }

    Result figure(int season) {
        return new SeasonReport(
                        new Season(records, new SeasonKey(site, SPECIES, season, null)), PassageSettings.DEFAULT)
                .headline();
    }
}
