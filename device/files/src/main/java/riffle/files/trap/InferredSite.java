package riffle.files.trap;

import static java.util.Objects.requireNonNull;

import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.files.table.Findings;
import riffle.files.table.Given;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Site;

/** A site that no table describes, set up from what its rows show. */
record InferredSite(Given given) {
    /** October begins the water year, and the season of most programmes that fish through New Year. */
    private static final int OCTOBER = 10;

    private static final int TALLY_BUTTONS = 3;

    Site of(List<TrapRow> rows, RecordId study) {
        TrapRow first = rows.get(0);
        Set<Integer> months = rows.stream()
                .flatMap(row -> Stream.ofNullable(row.time()))
                .map(time -> time.date().getMonthValue())
                .collect(Collectors.toSet());
        int start = given.text(Given.Key.SEASON_START)
                .map(Integer::parseInt)
                .orElse(first.table().agency() || months.containsAll(Set.of(12, 1)) ? OCTOBER : 1);
        Map<String, Long> fish = rows.stream()
                .flatMap(row -> row.catches().stream())
                .collect(Collectors.groupingBy(
                        caught -> caught.fish().species(), TreeMap::new, Collectors.summingLong(Catch::count)));
        Site site = new Site(
                study,
                requireNonNull(first.place().site()),
                zone(rows),
                0,
                start,
                null,
                null,
                false,
                null,
                fish.keySet().stream()
                        .sorted(Comparator.comparing(species -> -fish.getOrDefault(species, 0L)))
                        .limit(TALLY_BUTTONS)
                        .toList(),
                null,
                Site.USUAL_PRECISION_PERCENT,
                first.table().agency());
        first.table()
                .findings()
                .note(site.name() + " is a new site"
                        + (given.text(Given.Key.ZONE).isPresent()
                                        || rows.stream().anyMatch(InferredSite::statesZone)
                                ? ", in the zone " + named(site.zone())
                                : "")
                        + ". Its seasons begin in "
                        + Month.of(start).getDisplayName(TextStyle.FULL, Locale.ENGLISH)
                        + (given.text(Given.Key.SEASON_START).isPresent() ? "." : ", unless you give --season-start."));
        return site;
    }

    private ZoneId zone(List<TrapRow> rows) {
        Findings findings = rows.get(0).table().findings();
        Optional<ZoneId> zone = rows.stream()
                .flatMap(row -> Stream.ofNullable(row.place().zone()))
                .findFirst()
                .or(() -> given.zone(Given.Key.ZONE));
        if (zone.isPresent()) {
            return zone.get();
        }
        Optional<ZoneOffset> stated = rows.stream()
                .filter(InferredSite::statesZone)
                .flatMap(row -> Stream.ofNullable(row.time()))
                .flatMap(time -> Stream.ofNullable(time.offset()))
                .findFirst();
        if (stated.isPresent()) {
            findings.warn(
                    rows.get(0).place().site() + " takes the zone that its times are written in, " + named(stated.get())
                            + ", all year. Its days and clock times are as in the file. For another zone, give --zone when it is first imported.");
        } else {
            askZone(findings);
        }
        return stated.orElse(ZoneOffset.UTC);
    }

    static boolean statesZone(TrapRow row) {
        return row.place().zone() != null
                || (row.time() != null && row.time().offset() != null && !Places.decorativeZ(row, row.time()));
    }

    static void askZone(Findings findings) {
        findings.ask(
                Given.Key.ZONE,
                "A new site needs a time zone, and the file gives none. Give --zone, such as --zone America/Vancouver.");
    }

    static String named(ZoneId zone) {
        return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    }
}
