package riffle.deploy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import riffle.fieldbook.render.Templates;
import riffle.protocol.journal.Journal;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Site;

/** The Englishman River's 2010 field sheets, from Taylor and Wright (2010), and a crew's way of entering them. */
final class EnglishmanSeason {
    static final String STUDY = "Englishman River";

    /**
     * One day's sheet.
     *
     * @param mark that of the stratum the day falls in; blank before the first
     */
    record Day(LocalDate date, Map<String, String> figures, String mark, int recaptured) {
        String figure(String column) {
            return figures.getOrDefault(column, "");
        }
    }

    private static final String CREDIT =
            "Figures from Taylor and Wright (2010), replayed through simulated stations. The report gives recaptures by"
                    + " stratum only, so their days are simulated, in proportion to each day's catch. Times of day are simulated too.";

    private final Crew fence;
    private final Crew trap;
    private final String fenceGear;
    private final String trapGear;
    private final String fenceSite;
    final String trapSite;

    /** Sets up both sites, each at its own station. */
    EnglishmanSeason(Crew fence, Path fenceData, Crew trap, Path trapData) throws IOException, InterruptedException {
        this.fence = fence;
        this.trap = trap;
        fenceGear = setUp(fence, "Clay Young channel", "fence", "yes");
        Entry<Site> atFence = site(fenceData, fenceGear);
        credit(fence, atFence);
        trapGear = setUp(trap, "Mainstem trap", "screw_trap", "no");
        Entry<Site> atTrap = site(trapData, trapGear);
        // If the fence's study had already synced, the trap joined it.
        if (!atTrap.body().study().equals(atFence.body().study())) {
            credit(trap, atTrap);
        }
        fenceSite = atFence.id().toString();
        trapSite = atTrap.id().toString();
        trap.enter(
                "/sites/" + trapSite + "/method",
                "method",
                "stratified",
                "reason",
                "Taylor and Wright (2010) used it, and this replays their season.");
    }

    static List<Day> days() {
        List<NamedCsvRecord> strata = table("strata.csv");
        List<Day> days = new ArrayList<>();
        Map<String, Integer> caughtSoFar = new HashMap<>();
        for (NamedCsvRecord row : table("daily.csv")) {
            String date = row.getField("date");
            Optional<NamedCsvRecord> stratum = strata.stream()
                    .filter(each ->
                            each.getField("start").compareTo(date) <= 0 && date.compareTo(each.getField("end")) <= 0)
                    .findFirst();
            int recaptured = 0;
            if (stratum.isPresent()) {
                // Rounding the running total, not each day, makes the days add up to the stratum's recaptures exactly.
                int caught = Integer.parseInt(row.getField("trap_coho"));
                int after = caughtSoFar.merge(stratum.get().getField("stratum"), caught, Integer::sum);
                double share = Double.parseDouble(stratum.get().getField("recaptured"))
                        / Double.parseDouble(stratum.get().getField("catch"));
                recaptured = (int) (Math.round(after * share) - Math.round((after - caught) * share));
            }
            days.add(new Day(
                    LocalDate.parse(date),
                    row.getFieldsAsMap(),
                    stratum.map(each -> each.getField("mark")).orElse(""),
                    recaptured));
        }
        return days;
    }

    void enter(Day day) throws IOException, InterruptedException {
        String visit = start(fence, fenceGear, day, "T08:00", "fence");
        count(fence, visit, "coho", day.figure("fence_coho"));
        finish(fence, visit, day, "fence");
        if (!day.figure("marks_released").isEmpty()) {
            fence.enter(
                    "/sites/" + fenceSite + "/releases",
                    "released",
                    day.figure("marks_released"),
                    "mark",
                    day.mark(),
                    "time",
                    day.date() + "T09:00");
        }
        if (!day.figure("trap_coho").isEmpty()) {
            visit = start(trap, trapGear, day, "T16:00", "trap");
            count(trap, visit, "coho", Integer.toString(Integer.parseInt(day.figure("trap_coho")) - day.recaptured()));
            if (day.recaptured() > 0) {
                trap.enter(
                        visit + "/catch",
                        "species",
                        "coho",
                        "count",
                        day.recaptured(),
                        "mark",
                        day.mark(),
                        "note",
                        "Day of recapture simulated");
            }
            finish(trap, visit, day, "trap");
        }
    }

    private static String setUp(Crew crew, String site, String gear, String tributary)
            throws IOException, InterruptedException {
        return crew.enter(
                "/setup",
                "study",
                STUDY,
                "site",
                site,
                "gear",
                gear,
                "tributary",
                tributary,
                "species",
                "coho,steelhead,trout",
                "zone",
                "America/Vancouver");
    }

    private static Entry<Site> site(Path data, String gear) {
        return Journal.readFrom(data, records -> records.within(RecordId.parse(gear), Site.class))
                .orElseThrow();
    }

    private static void credit(Crew crew, Entry<Site> site) throws IOException, InterruptedException {
        crew.enter("/entries/" + site.body().study(), "note", CREDIT, "why", "Credit the source", "by", "demo");
    }

    private static String start(Crew crew, String gear, Day day, String time, String place)
            throws IOException, InterruptedException {
        return "/visits/"
                + crew.enter(
                        "/traps/" + gear + "/visits",
                        "start",
                        day.date() + time,
                        "water_celsius",
                        day.figure(place + "_temp_c"));
    }

    private static void finish(Crew crew, String visit, Day day, String place)
            throws IOException, InterruptedException {
        count(crew, visit, "steelhead", day.figure(place + "_steelhead"));
        count(crew, visit, "trout", day.figure(place + "_trout"));
        crew.enter(visit + "/end");
    }

    /** The report calls only the coho smolts. */
    private static void count(Crew crew, String visit, String species, String count)
            throws IOException, InterruptedException {
        if (!count.isEmpty()) {
            crew.enter(
                    visit + "/catch",
                    "species",
                    species,
                    "count",
                    count,
                    "life_stage",
                    species.equals("coho") ? "smolt" : "");
        }
    }

    private static List<NamedCsvRecord> table(String name) {
        return CsvReader.builder()
                .ofNamedCsvRecord(Templates.resource("/riffle/examples/englishman-2010/" + name))
                .stream()
                .toList();
    }
}
