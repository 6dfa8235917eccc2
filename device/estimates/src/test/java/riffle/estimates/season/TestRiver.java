package riffle.estimates.season;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Result;
import riffle.estimates.trap.Lengths;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;

/** A site with two traps in a real journal. Crews visit at nine each morning, and let marks go at five in the evening. */
final class TestRiver implements AutoCloseable {
    static final Fish CHINOOK = Fish.of("chinook", null, null);

    final RecordId site;
    final RecordId first;
    final RecordId second;
    private final Journal journal;

    TestRiver(Path folder) {
        journal = Journal.open(folder, "test", InstantSource.system());
        site = add(new Site(
                add(new Study("River", null)),
                "Alder",
                ZoneOffset.UTC,
                0,
                1,
                null,
                null,
                false,
                null,
                List.of("chinook"),
                null,
                25,
                false));
        first = add(new Trap(site, "A", Trap.Gear.SCREW_TRAP));
        second = add(new Trap(site, "B", Trap.Gear.SCREW_TRAP));
    }

    /** Day 0 is 1 February. */
    static LocalDate day(int year, int day) {
        return LocalDate.of(year, 2, 1).plusDays(day);
    }

    RecordId add(Body body) {
        return journal.write(null, null, pen -> pen.add(body));
    }

    /** The set that begins on a day, with its unmarked catch. */
    RecordId set(RecordId trap, LocalDate day, Visit.Status status, int unmarked) {
        Instant from = day.atTime(9, 0).toInstant(ZoneOffset.UTC);
        return journal.write(null, null, pen -> {
            RecordId visit = pen.add(new Visit(
                    trap,
                    from.plus(Duration.ofDays(1)),
                    from,
                    status,
                    null,
                    null,
                    null,
                    false,
                    Conditions.NOT_MEASURED,
                    null,
                    null));
            pen.add(Catch.of(visit, CHINOOK, unmarked).build());
            return visit;
        });
    }

    /** Sets on consecutive days from day 0, whose visits it returns. */
    List<RecordId> fish(RecordId trap, int year, int days, int daily) {
        return IntStream.range(0, days)
                .mapToObj(day -> set(trap, day(year, day), Visit.Status.WORKING, daily))
                .toList();
    }

    /** Lets marks go, and returns their mark. */
    String release(LocalDate day, int marks) {
        add(new Release(
                site,
                null,
                day.atTime(17, 0).toInstant(ZoneOffset.UTC),
                Fish.of("chinook", null, day.toString()),
                marks,
                Release.Source.HATCHERY,
                0,
                0,
                false,
                null));
        return day.toString();
    }

    void recaptured(RecordId visit, String mark, int fish) {
        add(Catch.of(visit, Fish.of("chinook", null, mark), fish).build());
    }

    /** Four weeks of 100 fish a day in the first trap, with a trial of 500 marks at the start of each. */
    List<RecordId> season(int year, int... recaptures) {
        List<RecordId> visits = fish(first, year, 28, 100);
        for (int week = 0; week < recaptures.length; week++) {
            recaptured(visits.get(7 * week), release(day(year, 7 * week), 500), recaptures[week]);
        }
        return visits;
    }

    Season season(SeasonKey key) {
        return read(records -> new Season(records, key));
    }

    SeasonKey key(int year) {
        return new SeasonKey(site, "chinook", year, null);
    }

    Result report(int year) {
        return report(season(key(year)), FigureOptions.DEFAULT);
    }

    static Result report(Season season, FigureOptions options) {
        return new SeasonReport(season, PassageSettings.DEFAULT, options)
                .result(List.of(), Map.of(), new Lengths(List.of(), false));
    }

    <T> T read(Function<Records, T> question) {
        return journal.read(question);
    }

    @Override
    public void close() {
        journal.close();
    }
}
