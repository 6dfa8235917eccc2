package riffle.files.trap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Given;
import riffle.files.table.Moment;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Stall;
import riffle.protocol.trap.Visit;

/**
 * Finds a trap for the rows that name none, at a site that has several. A trap made for them would seem idle for the rest of
 * the season, and the estimate would fill in a catch for it.
 */
final class StrayVisits {
    /** Beyond both of these, the rows are the record of a trap that has no name. */
    private static final int MOST_STRAY_DAYS = 5;

    private static final double MOST_STRAY_SHARE = 0.25;

    private static final int LONGEST_SOAK_DAYS = 7;

    /** A visit to a trap that has a name. One that is known only from the journal has no rows. */
    private record Named(TrapRow.Place place, LocalDateTime time, List<TrapRow> rows) {
        String trap() {
            return Text.key(requireNonNull(place.trap()));
        }

        Stream<TrapRow.Seen> seen() {
            return rows.stream().flatMap(row -> Stream.ofNullable(row.visit()));
        }

        boolean leftFishing() {
            return seen().noneMatch(seen -> Boolean.FALSE.equals(seen.leftFishing()));
        }

        boolean catchCounts() {
            return seen().noneMatch(seen ->
                    Boolean.FALSE.equals(seen.fishCounted()) || seen.body().status() == Visit.Status.NOT_FISHING);
        }
    }

    private final List<Named> named = new ArrayList<>();
    private final IdentityHashMap<TrapRow, TrapRow> moved;

    private StrayVisits(IdentityHashMap<TrapRow, TrapRow> moved) {
        this.moved = moved;
    }

    /** The same rows in the same order, with each stray one at a trap. */
    static List<TrapRow> placed(Records records, List<TrapRow> rows) {
        IdentityHashMap<TrapRow, TrapRow> moved = new IdentityHashMap<>();
        if (rows.stream().anyMatch(row -> atATrap(row) && row.place().trap() == null)) {
            rows.stream()
                    .filter(row -> row.place().site() != null)
                    .collect(Collectors.groupingBy(Places::key, LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .forEach(ofSite -> new StrayVisits(moved).placeAtSite(records, ofSite));
        }
        return rows.stream().map(row -> moved.getOrDefault(row, row)).toList();
    }

    private void placeAtSite(Records records, List<TrapRow> rows) {
        Layout layout = records.layout();
        List<Entry<Site>> held = Places.held(layout, rows.get(0));
        Set<String> traps = Stream.concat(
                        rows.stream()
                                .flatMap(row -> Stream.ofNullable(row.place().trap())),
                        held.stream()
                                .flatMap(site -> layout.trapsAt(site.id()).stream())
                                .map(trap -> trap.body().name()))
                .map(Text::key)
                .collect(Collectors.toSet());
        List<List<TrapRow>> strays =
                byVisit(rows.stream().filter(row -> row.place().trap() == null));
        // Such rows already have a home in a site's only trap, or in the one that bears the site's name.
        if (strays.isEmpty()
                || traps.size() < 2
                || traps.contains(Text.key(requireNonNull(rows.get(0).place().site())))) {
            return;
        }
        byVisit(rows.stream().filter(row -> row.place().trap() != null))
                .forEach(visit -> named.add(new Named(visit.get(0).place(), time(visit.get(0)), visit)));
        long strayDays = days(strays.stream().filter(StrayVisits::isWholeVisit).map(visit -> time(visit.get(0))));
        if (strayDays
                > Math.max(
                        MOST_STRAY_DAYS, MOST_STRAY_SHARE * days(named.stream().map(Named::time)))) {
            return;
        }
        if (named.isEmpty()) {
            held.forEach(site -> addHeldVisits(records, site, rows.get(0).place()));
        }
        strays.forEach(this::place);
    }

    private void addHeldVisits(Records records, Entry<Site> site, TrapRow.Place place) {
        records.layout()
                .trapsAt(site.id())
                .forEach(trap -> records.visits(trap.id())
                        .forEach(visit -> named.add(new Named(
                                new TrapRow.Place(
                                        place.study(),
                                        place.site(),
                                        trap.body().name(),
                                        trap.body().gear(),
                                        place.zone()),
                                LocalDateTime.ofInstant(
                                        visit.started(), site.body().zone()),
                                List.of()))));
    }

    private void place(List<TrapRow> stray) {
        TrapRow first = stray.get(0);
        LocalDateTime time = time(first);
        Comparator<Named> nearest = Comparator.comparing((Named visit) -> !onDay(visit, time.toLocalDate()))
                .thenComparing(visit -> onDay(visit, time.toLocalDate()) && !visit.catchCounts())
                .thenComparing(visit -> Duration.between(visit.time(), time).abs());
        Optional<Named> known = named.stream()
                .filter(visit -> first.visitId() != null
                        && onDay(visit, time.toLocalDate())
                        && visit.rows().stream().anyMatch(row -> first.visitId().equals(row.visitId())))
                .findFirst()
                .or(() -> isWholeVisit(stray) ? awaitingVisit(time) : Optional.empty());
        Named host = known.or(() -> named.stream().min(nearest)).orElse(null);
        boolean joins = known.isEmpty() && host != null && onDay(host, time.toLocalDate());
        if (host == null || (joins && !canJoin(stray, host))) {
            first.table()
                    .findings()
                    .ask(
                            Given.Key.TRAP,
                            "Line " + first.line() + " names no trap, and "
                                    + first.place().site() + " has several. Give --trap.");
            return;
        }
        for (TrapRow row : stray) {
            row.warn("it names no trap, so it is stored with the trap "
                    + host.place().trap() + ". If it is another's, name the trap in the table or give --trap.");
            moved.put(row, joins ? joined(row, host) : row.at(host.place()));
        }
        if (!joins && isWholeVisit(stray) && !onDay(host, time.toLocalDate())) {
            named.add(new Named(host.place(), time, stray));
        }
    }

    /** The last visit to a trap that was left fishing, and that has no visit on this day. */
    private Optional<Named> awaitingVisit(LocalDateTime time) {
        LocalDate day = time.toLocalDate();
        Map<String, Named> last = new HashMap<>();
        named.stream()
                .filter(visit ->
                        !visit.rows().isEmpty() && !visit.time().toLocalDate().isAfter(day))
                .forEach(visit -> last.merge(
                        visit.trap(), visit, (one, other) -> other.time().isBefore(one.time()) ? one : other));
        return last.values().stream()
                .filter(visit -> !onDay(visit, day)
                        && visit.leftFishing()
                        && visit.time().isAfter(time.minusDays(LONGEST_SOAK_DAYS)))
                .max(Comparator.comparing(Named::time).thenComparing(Named::trap));
    }

    /** Unmarked fish that another table or the journal gives for the same visit would be taken for a recount of these. */
    private static boolean canJoin(List<TrapRow> stray, Named host) {
        Set<TrapTable> own = tablesOfCatch(stray);
        Set<TrapTable> others = tablesOfCatch(host.rows());
        return own.isEmpty() || (!host.rows().isEmpty() && (others.isEmpty() || others.containsAll(own)));
    }

    private static Set<TrapTable> tablesOfCatch(List<TrapRow> rows) {
        return rows.stream()
                .filter(row ->
                        row.catches().stream().anyMatch(caught -> caught.fish().mark() == null))
                .map(TrapRow::table)
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** The row brings its fish and the river's conditions to the visit, and says nothing of how that trap fished. */
    private static TrapRow joined(TrapRow row, Named host) {
        if (row.visit() == null) {
            return row.at(host.place());
        }
        Visit own = row.visit().body();
        TrapRow.Seen seen = new TrapRow.Seen(
                row.visit().knows() == TrapRow.Knows.CATCH ? TrapRow.Knows.CATCH : TrapRow.Knows.PART,
                new Visit(
                        TrapRow.NOWHERE,
                        null,
                        null,
                        Visit.Status.NOT_RECORDED,
                        null,
                        null,
                        null,
                        false,
                        own.conditions(),
                        null,
                        own.note()),
                null,
                null,
                null,
                null,
                null,
                null,
                null);
        if (host.rows().isEmpty() || row.release() != null) {
            return row.at(host.place(), row.time(), null, seen);
        }
        return row.at(
                host.place(), host.rows().get(0).time(), host.rows().get(0).visitId(), seen);
    }

    private static List<List<TrapRow>> byVisit(Stream<TrapRow> rows) {
        Map<List<@Nullable Object>, List<TrapRow>> visits = new LinkedHashMap<>();
        rows.filter(StrayVisits::atATrap)
                .forEach(row -> visits.computeIfAbsent(
                                Arrays.asList(row.place().trap(), time(row), row.visitId()),
                                unused -> new ArrayList<>())
                        .add(row));
        return List.copyOf(visits.values());
    }

    private static boolean atATrap(TrapRow row) {
        return row.time() != null
                && (row.visit() != null || !row.trialRecaptures().isEmpty() || row.other() instanceof Stall);
    }

    /** False for rows that give only recaptures or the river's conditions, which are often kept for the site as a whole. */
    private static boolean isWholeVisit(List<TrapRow> rows) {
        return rows.stream().anyMatch(row -> row.visit() != null && row.visit().knows() != TrapRow.Knows.PART);
    }

    private static boolean onDay(Named visit, LocalDate day) {
        return visit.time().toLocalDate().equals(day);
    }

    private static long days(Stream<LocalDateTime> times) {
        return times.map(LocalDateTime::toLocalDate).distinct().count();
    }

    private static LocalDateTime time(TrapRow row) {
        Moment moment = requireNonNull(row.time());
        return moment.date().atTime(requireNonNullElse(moment.time(), LocalTime.NOON));
    }
}
