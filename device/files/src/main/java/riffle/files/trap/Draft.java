package riffle.files.trap;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Moment;
import riffle.protocol.journal.Imports;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;

/** One visit, gathered from every row that speaks of it. Where two rows disagree, the first stands. */
final class Draft {
    /** On the end of a visit whose catch has not been imported, so that it is not taken for a catch of none. */
    static final String PART_ONLY = "Only recaptures or conditions were imported for this visit.";

    final TrapRow first;
    final Instant start;
    final @Nullable String id;

    /** What each table says was caught at this visit. */
    final Map<TrapTable, List<Catch>> timed = new LinkedHashMap<>();

    /** What each says was caught on its day, at no stated time. */
    final Map<TrapTable, List<Catch>> untimed = new LinkedHashMap<>();

    /** The tables whose first row is of this visit, and those whose last is. */
    final Set<TrapTable> opens = new HashSet<>();

    final Set<TrapTable> closes = new HashSet<>();

    /** Whether it gives its time to a visit that was held with only a date. */
    boolean adopting;

    /** Null for a visit that is new. */
    Imports.@Nullable Held<Visit> held;

    TrapRow.Knows knows = TrapRow.Knows.PART;
    Visit body;
    private @Nullable Instant end;
    private @Nullable Boolean leftFishing;
    private @Nullable Boolean fishCounted;
    private @Nullable Double endRpm;
    private @Nullable String endNote;

    Draft(TrapRow first, RecordId trap, Instant start) {
        this.first = first;
        this.start = start;
        this.id = first.visitId();
        this.body = new Visit(
                trap,
                start,
                null,
                Visit.Status.NOT_RECORDED,
                null,
                null,
                null,
                false,
                Conditions.NOT_MEASURED,
                null,
                null);
    }

    void take(TrapRow row, TrapRow.Seen seen, Function<Moment, Instant> instant) {
        Instant since = seen.since() == null || seen.since().time() == null ? null : instant.apply(seen.since());
        if (seen.hours() != null && seen.hours() > 0) {
            since = start.minusSeconds(Math.round(3600 * seen.hours()));
        }
        if (since != null && since.isAfter(start)) {
            row.warn("the trap is said to have been set after this visit, so that time is left blank.");
            since = null;
        }
        body = filled(body, seen.body(), since);
        knows = Collections.max(List.of(knows, seen.knows()));
        end = either(end, seen.end() == null ? null : instant.apply(seen.end()));
        leftFishing = either(leftFishing, seen.leftFishing());
        fishCounted = either(fishCounted, seen.fishCounted());
        endRpm = either(endRpm, seen.endRpm());
        endNote = either(endNote, seen.endNote());
    }

    void take(TrapRow row, List<Catch> lots, boolean atItsTime) {
        List<TrapRow> rows = row.table().rows();
        if (row.line() == rows.get(0).line()) {
            opens.add(row.table());
        }
        if (row.line() == rows.get(rows.size() - 1).line()) {
            closes.add(row.table());
        }
        if (!lots.isEmpty()) {
            (atItsTime ? timed : untimed)
                    .computeIfAbsent(row.table(), unused -> new ArrayList<>())
                    .addAll(lots);
        }
    }

    boolean anyFish() {
        return !timed.isEmpty() || !untimed.isEmpty();
    }

    /** How it ended; empty where that is just what a visit with no end is taken to mean. */
    Optional<VisitEnd> end(RecordId visit) {
        boolean fishing = body.status() != Visit.Status.NOT_FISHING;
        if (knows == TrapRow.Knows.PART && fishing) {
            return Optional.of(
                    new VisitEnd(visit, start, requireNonNullElse(leftFishing, true), false, endRpm, PART_ONLY));
        }
        return Stream.of(end, leftFishing, fishCounted, endRpm, endNote).allMatch(Objects::isNull)
                ? Optional.empty()
                : Optional.of(new VisitEnd(
                        visit,
                        requireNonNullElse(end, start),
                        requireNonNullElse(leftFishing, fishing),
                        requireNonNullElse(fishCounted, true),
                        endRpm,
                        endNote));
    }

    /** One visit with its blanks filled from another. */
    static Visit filled(Visit visit, Visit from, @Nullable Instant since) {
        Conditions own = visit.conditions();
        Conditions other = from.conditions();
        return new Visit(
                visit.trap(),
                visit.start(),
                either(visit.fishingSince(), since),
                visit.status() == Visit.Status.NOT_RECORDED ? from.status() : visit.status(),
                either(visit.reason(), from.reason()),
                either(visit.coneRpm(), from.coneRpm()),
                either(visit.coneTurns(), from.coneTurns()),
                visit.halfCone() || from.halfCone(),
                new Conditions(
                        either(own.waterCelsius(), other.waterCelsius()),
                        either(own.flowCms(), other.flowCms()),
                        either(own.secchiMetres(), other.secchiMetres()),
                        either(own.turbidityNtu(), other.turbidityNtu()),
                        either(own.debrisLitres(), other.debrisLitres())),
                either(visit.crew(), from.crew()),
                either(visit.note(), from.note()));
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }
}
