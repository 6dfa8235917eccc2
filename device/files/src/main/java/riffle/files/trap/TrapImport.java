package riffle.files.trap;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.files.table.Given;
import riffle.files.table.Moment;
import riffle.protocol.journal.Imports;
import riffle.protocol.journal.Pen;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Stall;

/**
 * What writing trap tables to a journal did.
 *
 * @param added how many entries of each sort were new
 * @param held how many were held already
 * @param repeats those of them that earlier imports brought
 */
public record TrapImport(Map<String, Long> added, long held, List<RecordId> sites, Set<RecordId> repeats) {
    private static final int FIRST_LIKELY_YEAR = 1940;
    private static final int MOST_YEARS_APART = 10;
    private static final int FEWEST_TO_SHOW_A_HABIT = 10;

    /** The tables are one import, since their rows refer to each other. What there is to say goes to each table's findings. */
    public static TrapImport write(Pen pen, List<TrapTable> tables, Given given) {
        List<TrapRow> read = Repeats.alikeInEveryTable(
                placed(tables.stream().flatMap(table -> table.rows().stream()).toList()));
        List<TrapRow> rows = TestedSites.named(pen.records(), StrayVisits.placed(pen.records(), read));
        Ledger ledger = new Ledger(pen);
        Places places = new Places(ledger, given, rows);
        tables.forEach(table -> checkTimes(table, given, pen.now()));
        Map<RecordId, TrapVisits> traps = new LinkedHashMap<>();
        BiFunction<TrapRow, Entry<Site>, TrapVisits> visits = (row, site) -> traps.computeIfAbsent(
                places.trap(row, site), trap -> new TrapVisits(ledger, places, site.body(), trap));
        for (TrapRow row : rows) {
            if (row.setup() != null && row.place().trap() == null) {
                places.site(row);
            } else if (row.setup() != null) {
                places.trap(row, places.site(row));
            }
        }
        rows.stream()
                .filter(row -> row.visit() != null)
                .sorted(Comparator.comparing((TrapRow row) -> row.place().trap() == null)
                        .thenComparing(row -> requireNonNull(row.time()).time() == null)
                        .thenComparing(row -> requireNonNull(row.visit()).knows() != TrapRow.Knows.VISIT))
                .forEach(row -> visits.apply(row, places.site(row))
                        .take(row, requireNonNull(row.time()), requireNonNull(row.visit())));
        Releases releases = new Releases(ledger, places, rows);
        for (TrapRow row : rows) {
            if (row.release() != null) {
                Entry<Site> site = places.site(row);
                Instant time = places.instant(row, requireNonNull(row.time()), site.body());
                releases.write(row, row.release(), site, time);
                if (!row.trialRecaptures().isEmpty()) {
                    visits.apply(row, site).takeTrial(row, time);
                }
            }
        }
        releases.warnOfMarksNeverReleased();
        traps.values().forEach(TrapVisits::write);
        writeStalls(ledger, places, rows);
        tables.forEach(table -> HatcheryTable.write(ledger, places, table));
        return new TrapImport(ledger.added, ledger.held, places.used(), ledger.repeats);
    }

    /** A row that has only its visit's id takes its place and time from the row that describes that visit. */
    private static List<TrapRow> placed(List<TrapRow> rows) {
        Map<String, List<TrapRow>> described = rows.stream()
                .filter(row -> row.visitId() != null
                        && row.time() != null
                        && row.catches().isEmpty())
                .collect(Collectors.groupingBy(TrapRow::visitId));
        List<TrapRow> placed = new ArrayList<>();
        Map<TrapTable, Totals> leftOut = new LinkedHashMap<>();
        for (TrapRow row : rows) {
            List<TrapRow> visits = described.getOrDefault(row.visitId(), List.of());
            if (row.time() != null || row.setup() != null) {
                placed.add(row);
            } else if (visits.size() == 1) {
                placed.add(row.at(visits.get(0).place(), visits.get(0).time(), row.visitId(), row.visit()));
            } else {
                row.leaveOut(
                        "it has no date, and its visit's id is not that of one visit. Import the table of visits with it.");
                leftOut.computeIfAbsent(row.table(), unused -> new Totals()).leaveOut(row.catches());
            }
        }
        leftOut.forEach((table, totals) -> totals.warnOfLeftOut(table.findings()));
        return placed;
    }

    private static void checkTimes(TrapTable table, Given given, Instant now) {
        List<TrapRow> dated =
                table.rows().stream().filter(row -> row.time() != null).toList();
        LocalDate tomorrow = LocalDate.ofInstant(now, ZoneOffset.UTC).plusDays(1);
        NavigableMap<Integer, Long> years = dated.stream()
                .map(row -> requireNonNull(row.time()).date())
                .filter(day -> !day.isAfter(tomorrow) && day.getYear() >= FIRST_LIKELY_YEAR)
                .collect(Collectors.groupingBy(LocalDate::getYear, TreeMap::new, Collectors.counting()));
        // Of two years far apart, the one with fewer rows is the likelier slip, or else the older.
        int usual = years.descendingMap().entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
        Set<LocalDateTime> visits = new HashSet<>();
        for (TrapRow row : dated) {
            Moment time = requireNonNull(row.time());
            int year = time.date().getYear();
            boolean alone = year != usual
                    && years.subMap(year - MOST_YEARS_APART, true, year + MOST_YEARS_APART, true)
                                    .size()
                            == 1;
            if (time.date().isAfter(tomorrow) || year < FIRST_LIKELY_YEAR || alone) {
                row.warn("dated " + year
                        + (time.date().isAfter(tomorrow)
                                ? ", in the future"
                                : year < FIRST_LIKELY_YEAR
                                        ? ", before such traps were run"
                                        : ", over ten years from the other rows")
                        + ". Check the year.");
            }
            if (Places.decorativeZ(row, time)
                    && given.text(Given.Key.CLOCK_ZONE).isEmpty()) {
                table.findings()
                        .note(
                                "Its times end in Z and are read as local clock times, as this database writes them. If they are UTC, give --clock-zone UTC.");
                if (row.visit() != null) {
                    visits.add(time.local());
                }
            }
        }
        if (visits.size() >= FEWEST_TO_SHOW_A_HABIT
                && 2 * visits.stream().filter(time -> time.getHour() >= 16).count() > visits.size()) {
            table.findings()
                    .ask(
                            Given.Key.CLOCK_ZONE,
                            "Most of its visits are after 16:00Z, so its times may really be UTC. Give --clock-zone UTC, or --clock-zone with the site's own zone.");
        }
    }

    private static void writeStalls(Ledger ledger, Places places, List<TrapRow> rows) {
        Map<RecordId, Map<Instant, Optional<Imports.Held<Stall>>>> known = new HashMap<>();
        for (TrapRow row : rows) {
            if (row.other() instanceof Stall stall) {
                Entry<Site> site = places.site(row);
                RecordId trap = places.trap(row, site);
                Instant start = places.instant(row, requireNonNull(row.time()), site.body());
                Map<Instant, Optional<Imports.Held<Stall>>> there = known.computeIfAbsent(
                        trap,
                        id -> ledger.imports.under(id, Stall.class).stream()
                                .collect(Collectors.toMap(
                                        held -> Stall.began(held.entry()).truncatedTo(ChronoUnit.SECONDS),
                                        Optional::of,
                                        (one, other) -> one)));
                if (!there.containsKey(start)) {
                    // A spreadsheet may have dropped the seconds of either.
                    Instant read = start;
                    Instant minute = read.truncatedTo(ChronoUnit.MINUTES);
                    start = (read.equals(minute)
                                    ? IntStream.range(1, 60).mapToObj(minute::plusSeconds)
                                    : Stream.of(minute))
                            .filter(there::containsKey)
                            .findFirst()
                            .orElse(read);
                }
                if (there.containsKey(start)) {
                    there.get(start).ifPresent(ledger::repeat);
                } else {
                    there.put(start, Optional.empty());
                    ledger.add("stalls", new Stall(trap, 0, stall.seconds(), start));
                }
            }
        }
    }
}
