package riffle.models.river;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import riffle.estimates.season.Season;
import riffle.estimates.season.SeasonKey;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Stall;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.TrapRecords;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;
import riffle.protocol.trap.VisitLog;

/** Simulated records held in memory, since thousands of seasons would take long through SQLite. */
public final class MemoryRecords implements TrapRecords, Recorder {
    private final List<Entry<Body>> entries = new ArrayList<>();
    private final Map<RecordId, List<Entry<Body>>> children = new HashMap<>();

    @Override
    public RecordId add(Body body) {
        RecordId id = new RecordId("0000000000000000", entries.size() + 1L);
        Entry<Body> entry = new Entry<>(id, body, Instant.EPOCH, true, id, false, false);
        entries.add(entry);
        children.computeIfAbsent(body.parent(), parent -> new ArrayList<>()).add(entry);
        return id;
    }

    /** The last season simulated. */
    public Season season() {
        return new Season(
                this,
                new SeasonKey(layout().sites().get(0).id(), SimulatedSite.SPECIES, SimulatedSite.LAST_YEAR, null));
    }

    @Override
    public Layout layout() {
        return new Layout(among(entries, Study.class), among(entries, Site.class), among(entries, Trap.class));
    }

    @Override
    public List<VisitLog> visits(RecordId trap) {
        return of(trap, Visit.class).stream()
                .map(visit -> new VisitLog(
                        visit,
                        of(visit.id(), VisitEnd.class).get(0),
                        of(visit.id(), Catch.class).stream()
                                .map(Entry::body)
                                .collect(Collectors.groupingBy(Catch::fish, LinkedHashMap::new, Collectors.toList()))
                                .entrySet()
                                .stream()
                                .map(sort -> new VisitLog.Total(
                                        sort.getKey(),
                                        false,
                                        sum(sort.getValue(), row -> true),
                                        0,
                                        sum(sort.getValue(), Catch::plusCount),
                                        sum(sort.getValue(), row -> row.forkLengthMm() != null)))
                                .toList()))
                .toList();
    }

    @Override
    public List<Entry<Stall>> stalls(RecordId trap) {
        return among(entries, Stall.class);
    }

    @Override
    public List<Entry<Release>> releases() {
        return among(entries, Release.class);
    }

    @Override
    public List<Entry<HatcheryRelease>> hatcheryReleases(RecordId site) {
        return among(entries, HatcheryRelease.class);
    }

    @Override
    public List<Entry<Catch>> measured(RecordId visit) {
        return of(visit, Catch.class).stream()
                .filter(row -> row.body().forkLengthMm() != null)
                .toList();
    }

    @Override
    public List<Entry<Body>> contested(RecordId site) {
        return List.of();
    }

    @Override
    public long unreadable() {
        return 0;
    }

    private static long sum(List<Catch> rows, Predicate<Catch> which) {
        return rows.stream().filter(which).mapToLong(Catch::count).sum();
    }

    private <T extends Body> List<Entry<T>> of(RecordId parent, Class<T> kind) {
        return among(children.getOrDefault(parent, List.of()), kind);
    }

    private static <T extends Body> List<Entry<T>> among(List<Entry<Body>> entries, Class<T> kind) {
        return entries.stream()
                .filter(entry -> kind.isInstance(entry.body()))
                .map(entry -> new Entry<>(
                        entry.id(), kind.cast(entry.body()), entry.entered(), true, entry.id(), false, false))
                .toList();
    }
}
