package riffle.protocol.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.imported.Import;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Revision;
import riffle.protocol.record.Text;
import riffle.protocol.sqlite.Sql;
import riffle.protocol.station.Alarm;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultStudy;
import riffle.protocol.tagging.SetUpRow;
import riffle.protocol.tagging.TagStudy;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.LengthCount;
import riffle.protocol.trap.MethodChoice;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.RunTiming;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Stall;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.TrapRecords;
import riffle.protocol.trap.Verdict;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;
import riffle.protocol.trap.VisitLog;

/** Questions put to a journal, all answered as of one moment. Valid only inside the call that supplied it. */
public final class Records implements TrapRecords {
    private static final String ENTRIES = """
            SELECT e.id, r.json, e.entered, s.id, r.sequence, e.withdrawn, e.contested, e.uptime, e.clock, e.boot FROM entry e
            JOIN record r ON r.position = e.standing JOIN stream s ON s.number = r.stream
            """;

    /** Ties are broken by id, so that every journal lists entries in the same order. */
    private static final String IN_ORDER = " ORDER BY e.entered, substr(e.id, 1, 16), length(e.id), e.id";

    /** An undo does not hide an entry that others depend on, so a count made elsewhere meanwhile is never lost with it. */
    private static final String STANDS = "AND (NOT e.withdrawn OR " + hasChildrenSql("e.id") + ")";

    private static final String CHILDREN = "WHERE e.kind = ? AND e.parent = ? " + STANDS + IN_ORDER;

    private final Sql sql;

    private final Timeline timeline;

    private final Opening opening;

    /** Whether nothing can be written meanwhile, so that what every site asks for need be read only once. */
    private final boolean still;

    private @Nullable Layout layout;

    Records(Sql sql, Opening opening) {
        this(sql, opening, false);
    }

    Records(Sql sql, Opening opening, boolean still) {
        this.still = still;
        this.opening = opening;
        this.sql = sql;
        this.timeline = new Timeline(sql);
    }

    public Observations observations() {
        return new Observations(sql, timeline, imports());
    }

    public Ledger ledger() {
        return new Ledger(sql, timeline);
    }

    public Strays strays() {
        return new Strays(sql, timeline);
    }

    public Imports imports() {
        return new Imports(sql, this);
    }

    /** Whether the time now can be set against an entry's. A Pi's clock resumes where it stopped, so across a boot it takes two checked clocks. */
    public boolean comparableWithNow(Entry<?> entry) {
        return (entry.clockChecked() && opening.stamp().checked())
                || sql.number("SELECT boot = ? FROM stream WHERE id = ?", opening.boot, entry.id().stream()) > 0;
    }

    /** The alarms that stations have raised and not withdrawn. */
    public List<Entry<Alarm>> alarms() {
        return entries(Alarm.class, "AND NOT e.withdrawn" + IN_ORDER);
    }

    /** An entry as it stands, withdrawn or not. */
    public Optional<Entry<Body>> find(RecordId id) {
        return sql.first(ENTRIES + "WHERE e.id = ? AND e.kind IS NOT NULL", this::entry, id.toString());
    }

    public <T extends Body> Optional<Entry<T>> find(RecordId id, Class<T> kind) {
        return find(id).flatMap(entry -> entry.as(kind));
    }

    /** The entry of a kind that this one is, or lies under: the site of a catch, say. */
    public <T extends Body> Optional<Entry<T>> within(RecordId id, Class<T> kind) {
        Optional<Entry<Body>> entry = find(id);
        // Bounded, since records from elsewhere could name each other as parents.
        for (int step = 0;
                step < Kind.values().length
                        && entry.isPresent()
                        && !kind.isInstance(entry.get().body());
                step++) {
            entry = entry.map(found -> found.body().parent()).flatMap(this::find);
        }
        return entry.flatMap(found -> found.as(kind));
    }

    /** The entries of one kind that belong to another and stand, earliest first. */
    public <T extends Body> List<Entry<T>> children(RecordId parent, Class<T> kind) {
        return entries(kind, "AND e.parent = ? " + STANDS + IN_ORDER, parent.toString());
    }

    /** The last entries to arrive under a parent, newest first, withdrawn ones included. */
    public <T extends Body> List<Entry<T>> latest(RecordId parent, Class<T> kind, int most) {
        return entries(kind, "AND e.parent = ? ORDER BY e.arrival DESC LIMIT ?", parent.toString(), most);
    }

    /** Whether any entry that stands depends on this one. A visit's end and a trap's stalls only describe it. */
    public boolean hasChildren(RecordId parent) {
        return sql.number("SELECT " + hasChildrenSql("?"), parent.toString()) > 0;
    }

    /** The last standing entries of a kind that were made on this machine, or under its name on an earlier card, and not imported. Newest first. */
    public <T extends Body> List<Entry<T>> latestMadeBy(String writer, Class<T> kind, int most) {
        String clause = """
                AND NOT e.withdrawn AND (SELECT o.source IS NULL OR o.writer = ? FROM stream o WHERE o.id = substr(e.id, 1, 16))
                AND NOT EXISTS (SELECT 1 FROM revision v WHERE v.position = e.arrival AND v.key LIKE ?)
                ORDER BY e.arrival DESC LIMIT ?
                """;
        return entries(kind, clause, writer, Imports.KEY + "%", most);
    }

    /** An entry's original and every correction of it. The last one stands. */
    public List<Revision> history(RecordId id) {
        return new Lineage(Lineage.revisions(sql, id))
                .revisions().stream().map(record -> record.revision(timeline)).toList();
    }

    /** For each record of an entry's history, the records that its writer held as the latest and meant to replace. */
    public Map<RecordId, List<RecordId>> replaced(RecordId id) {
        return Lineage.revisions(sql, id).stream().collect(Collectors.toMap(Stored::id, Stored::replaces));
    }

    /** People's corrections, undos and verdicts, the last to arrive first. Not those of imports, nor a station's of its own alarms and stalls. */
    public List<Revision> latestChanges(int most) {
        return sql.list(
                Stored.SELECT + " " + """
                JOIN revision v ON v.position = r.position CROSS JOIN entry e ON e.id = v.subject
                WHERE v.position IN (SELECT position FROM revision WHERE id <> subject UNION SELECT arrival FROM entry WHERE kind = ?1)
                AND e.kind <> ?2 AND (e.kind <> ?3 OR v.key IS NOT NULL) AND (e.kind = ?4 OR coalesce(v.key, '') NOT LIKE ?5)
                ORDER BY v.position DESC LIMIT ?6
                """,
                row -> Stored.read(row).revision(timeline),
                Kind.VERDICT.code(),
                Kind.ALARM.code(),
                Kind.STALL.code(),
                Kind.IMPORT.code(),
                Imports.KEY + "%",
                most);
    }

    /** Every record held, readable or not, by stream and sequence number. */
    public void eachRecord(Consumer<Revision> consumer) {
        sql.each(
                Stored.SELECT + " ORDER BY s.id, r.sequence",
                row -> Stored.read(row).revision(timeline),
                consumer);
    }

    /** How many shared records are held. Whatever could change a season raises it, and detections do not. */
    public long position() {
        LongSupplier held = () -> sql.number("SELECT sum(held) FROM stream WHERE lane = ?", StreamHeader.SHARED);
        return still
                ? opening.caches.sum("shared", sql.number("SELECT max(position) FROM record"), held)
                : held.getAsLong();
    }

    /** The name under which records were last made on this machine. */
    public Optional<String> ownName() {
        return sql.first(
                "SELECT writer FROM stream WHERE source IS NULL ORDER BY number DESC LIMIT 1", row -> row.getString(1));
    }

    @Override
    public Layout layout() {
        if (layout == null || !still) {
            layout = new Layout(all(Study.class), all(Site.class), all(Trap.class));
        }
        return layout;
    }

    /** A visit is the same instance as at the last read, unless it, its end or any of its catch has changed. So is the list. */
    @Override
    public List<VisitLog> visits(RecordId trap) {
        return opening.caches.visits.list(
                sql,
                still,
                id -> log(find(id, Visit.class).orElseThrow()),
                CHILDREN,
                Kind.VISIT.code(),
                trap.toString());
    }

    public VisitLog log(Entry<Visit> visit) {
        List<Entry<VisitEnd>> ends = children(visit.id(), VisitEnd.class);
        List<VisitLog.Total> totals = sql.list(
                "SELECT fish, upstream, count, dead, plus, measured FROM catch_total WHERE visit = ? AND entries > 0 ORDER BY fish, upstream",
                row -> new VisitLog.Total(
                        opening.caches.fish(row.getString(1)),
                        row.getBoolean(2),
                        row.getLong(3),
                        row.getLong(4),
                        row.getLong(5),
                        row.getLong(6)),
                visit.id().toString());
        return new VisitLog(visit, ends.isEmpty() ? null : ends.get(ends.size() - 1), totals);
    }

    @Override
    public List<Entry<Stall>> stalls(RecordId trap) {
        return opening.caches.stalls.list(
                sql, still, id -> find(id, Stall.class).orElseThrow(), CHILDREN, Kind.STALL.code(), trap.toString());
    }

    @Override
    public List<Entry<HatcheryRelease>> hatcheryReleases(RecordId site) {
        return children(site, HatcheryRelease.class);
    }

    /** The names of the studies whose records go to the stations enrolled under that name. */
    public List<String> studiesForStations() {
        Set<String> audiences = Set.copyOf(sql.list("SELECT DISTINCT audience FROM stream", row -> row.getString(1)));
        return Stream.of(
                        all(Study.class).stream().map(study -> study.body().name()),
                        tagStudies().stream().map(study -> study.body().name()),
                        adultStudies().stream().map(study -> study.body().name()))
                .flatMap(names -> names)
                .filter(name -> audiences.contains(Text.key(name)))
                .distinct()
                .sorted()
                .toList();
    }

    public List<Entry<TagStudy>> tagStudies() {
        return all(TagStudy.class);
    }

    /** The rows of a telemetry study that stand, in the order of their entry. */
    public List<SetUpRow> setUp(RecordId study) {
        return children(study, SetUpRow.class).stream().map(Entry::body).toList();
    }

    public List<Entry<AdultStudy>> adultStudies() {
        return all(AdultStudy.class);
    }

    /** The rows of an adult study that stand, in the order of their entry. */
    public List<AdultRow> adultRows(RecordId study) {
        return children(study, AdultRow.class).stream().map(Entry::body).toList();
    }

    @Override
    public List<Entry<RunTiming>> runTimings(RecordId site) {
        return children(site, RunTiming.class);
    }

    @Override
    public List<Entry<MethodChoice>> methodChoices(RecordId site) {
        return children(site, MethodChoice.class);
    }

    @Override
    public List<Entry<Catch>> measured(RecordId visit) {
        return entries(
                Catch.class,
                "AND e.parent = ? AND NOT e.withdrawn AND r.json LIKE '%\"fork_length_mm\":%'",
                visit.toString());
    }

    @Override
    public List<LengthCount> lengths(RecordId visit) {
        return still
                ? opening.caches.lengths(visit, DerivedChanges.of(sql, visit), () -> measured(visit))
                : TrapRecords.super.lengths(visit);
    }

    @Override
    public List<Entry<Release>> releases() {
        return opening.caches.releases.list(
                sql,
                still,
                id -> find(id, Release.class).orElseThrow(),
                "WHERE e.kind = ? " + STANDS + IN_ORDER,
                Kind.RELEASE.code());
    }

    @Override
    public List<Entry<Verdict>> verdicts(RecordId subject) {
        return children(subject, Verdict.class);
    }

    @Override
    public List<Entry<Body>> contested(RecordId site) {
        return sql.list(ENTRIES + "WHERE e.contested AND +e.kind IS NOT NULL" + IN_ORDER, this::entry).stream()
                .filter(entry -> within(entry.id(), Site.class)
                        .filter(found -> found.id().equals(site))
                        .isPresent())
                .toList();
    }

    @Override
    public long unreadable() {
        return sql.number("SELECT count(*) FROM entry WHERE kind IS NULL");
    }

    @Override
    public List<Entry<Import>> importsAt(RecordId site) {
        return imports().standing().stream()
                .filter(entry -> entry.body().sites().contains(site))
                .toList();
    }

    /** What a {@link SiteMemo}'s answer rests on. Empty inside a write, whose records may yet be rolled back. */
    Optional<Object> stateOf(RecordId site) {
        return still ? Optional.of(List.of(opening.id, DerivedChanges.atSite(sql, site))) : Optional.empty();
    }

    <T extends Body> List<Entry<T>> ever(Class<T> kind) {
        return entries(kind, IN_ORDER);
    }

    <T extends Body> List<Entry<T>> everUnder(RecordId parent, Class<T> kind) {
        return entries(kind, "AND e.parent = ?" + IN_ORDER, parent.toString());
    }

    private <T extends Body> List<Entry<T>> all(Class<T> kind) {
        return entries(kind, STANDS + IN_ORDER);
    }

    private static String hasChildrenSql(String parent) {
        String kinds = Stream.of(
                        Kind.SITE,
                        Kind.TRAP,
                        Kind.VISIT,
                        Kind.CATCH,
                        Kind.RELEASE,
                        Kind.HATCHERY_RELEASE,
                        Kind.SET_UP_ROW,
                        Kind.ADULT_ROW)
                .map(kind -> "'" + kind.code() + "'")
                .collect(Collectors.joining(", "));
        return "EXISTS (SELECT 1 FROM entry c WHERE c.kind IN (" + kinds + ") AND c.parent = " + parent
                + " AND NOT c.withdrawn)";
    }

    private <T extends Body> List<Entry<T>> entries(Class<T> kind, String clause, Object... values) {
        Object[] bound = Stream.concat(Stream.of(Kind.of(kind).code()), Arrays.stream(values))
                .toArray();
        return sql.list(
                ENTRIES + "WHERE e.kind = ? " + clause,
                row -> entry(row).as(kind).orElseThrow(),
                bound);
    }

    private Entry<Body> entry(ResultSet row) throws SQLException {
        Stamp stamp = timeline.corrected(
                row.getString(10), new Stamp(Instant.ofEpochMilli(row.getLong(3)), row.getLong(8), row.getString(9)));
        RecordId id = RecordId.parse(row.getString(1));
        RecordId revision = new RecordId(row.getString(4), row.getLong(5));
        return new Entry<>(
                id,
                Envelope.parse(row.getString(2)).flatMap(Envelope::readBody).orElseThrow(),
                stamp.time(),
                stamp.checked(),
                revision.equals(id) ? id : revision,
                row.getBoolean(6),
                row.getBoolean(7));
    }
}
