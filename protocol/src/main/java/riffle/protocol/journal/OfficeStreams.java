package riffle.protocol.journal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.protocol.imported.Import;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.sqlite.Sql;
import riffle.protocol.trap.Study;

/**
 * Shares imported sites with the stations of their study.
 *
 * <p>The companion writes such a site for no particular audience, so the stations that have no study receive it. A stream of
 * that sort also goes to the stations of a study when all its records belong to that study. The companion writes a separate
 * stream for each study so that this holds.
 */
final class OfficeStreams {
    static final String WRITER = "companion";

    /** Climbs from the entries that {@code %s} selects to their sites or, outside any site, as far as their parents go. */
    private static final String TOPS = """
            WITH RECURSIVE up(id) AS (
                %s UNION SELECT e.parent FROM up CROSS JOIN entry e ON e.id = up.id WHERE e.kind <> 'site' AND e.parent IS NOT NULL)
            SELECT up.id FROM up LEFT JOIN entry e ON e.id = up.id WHERE e.kind = 'site' OR e.parent IS NULL
            """;

    private static final String TOP_OF_ENTRY = TOPS.formatted("SELECT ?");
    private static final String TOPS_OF_STREAM = TOPS.formatted("""
            SELECT v.subject FROM record r CROSS JOIN revision v ON v.position = r.position
            WHERE r.stream = (SELECT number FROM stream WHERE id = ?) AND r.sequence > ?
            """);

    /** The sites, and the entries outside any site, that each stream's records lie under. */
    private final Map<String, Set<RecordId>> tops = new HashMap<>();

    /** How far each stream has been searched for them. */
    private final Map<String, Long> searched = new HashMap<>();

    private long sharedRecords = -1;
    private List<Replica.Holding> forStudies = List.of();

    /** These holdings, and then each of the companion's streams that belongs to one study, again under that study's name. */
    synchronized List<Replica.Holding> withStudies(Sql sql, List<Replica.Holding> holdings) {
        List<Replica.Holding> shared =
                holdings.stream().filter(holding -> holding.stream().shared()).toList();
        long held = shared.stream().mapToLong(Replica.Holding::held).sum();
        if (held != sharedRecords) {
            Map<RecordId, Set<String>> known = new HashMap<>();
            List<Replica.Holding> found = new ArrayList<>();
            for (Replica.Holding holding : shared) {
                if (holding.audience().isEmpty() && holding.stream().writer().equals(WRITER)) {
                    String study = only(tops(sql, holding).stream()
                            .flatMap(top -> known.computeIfAbsent(top, id -> studiesShownBy(sql, id)).stream()));
                    if (!study.isEmpty()) {
                        found.add(new Replica.Holding(holding.stream(), study, holding.held()));
                    }
                }
            }
            forStudies = found;
            sharedRecords = held;
        }
        return Stream.concat(holdings.stream(), forStudies.stream()).toList();
    }

    /** The key of the study that an entry lies under; empty text if it lies under none. */
    static String studyOf(Sql sql, RecordId entry) {
        return sql.first(TOP_OF_ENTRY, row -> RecordId.parse(row.getString(1)), entry.toString())
                .flatMap(top -> standing(sql, top))
                .flatMap(top -> top.parent() == null ? Optional.of(top) : standing(sql, top.parent()))
                .map(top -> top instanceof Study study ? Text.key(study.name()) : "")
                .orElse("");
    }

    /** The same for a record that is being written. {@code known} spares a search for each fish of one visit. */
    static String studyOf(Sql sql, Body body, Map<RecordId, String> known) {
        if (body instanceof Study study) {
            return Text.key(study.name());
        }
        List<RecordId> about = body instanceof Import loaded
                ? loaded.sites()
                : Stream.ofNullable(body.parent()).toList();
        return only(about.stream().map(id -> known.computeIfAbsent(id, unused -> studyOf(sql, id))));
    }

    /** The key of the study whose stations are also sent an entry that the companion wrote for no audience. */
    static String sharedWith(Sql sql, RecordId entry) {
        return standing(sql, entry)
                .map(body -> studyOf(sql, body, new HashMap<>()))
                .orElse("");
    }

    private Set<RecordId> tops(Sql sql, Replica.Holding holding) {
        String stream = holding.stream().id();
        Set<RecordId> found = tops.computeIfAbsent(stream, unused -> new HashSet<>());
        long from = searched.getOrDefault(stream, 0L);
        if (from < holding.held()) {
            found.addAll(sql.list(TOPS_OF_STREAM, row -> RecordId.parse(row.getString(1)), stream, from));
            searched.put(stream, holding.held());
        }
        return found;
    }

    /** An import of no site, and a study whose sites have all moved to another, show nothing of any study. */
    private static Set<String> studiesShownBy(Sql sql, RecordId top) {
        Body body = standing(sql, top).orElse(null);
        if (body instanceof Import loaded) {
            return loaded.sites().stream().map(site -> studyOf(sql, site)).collect(Collectors.toSet());
        }
        if (body instanceof Study
                && sql.number("SELECT count(*) FROM entry WHERE kind = 'site' AND parent = ?", top.toString()) == 0) {
            return Set.of();
        }
        return Set.of(studyOf(sql, top));
    }

    private static Optional<Body> standing(Sql sql, RecordId id) {
        return sql.first(
                        "SELECT r.json FROM entry e CROSS JOIN record r ON r.position = e.standing WHERE e.id = ?",
                        row -> row.getString(1),
                        id.toString())
                .flatMap(Envelope::parse)
                .flatMap(Envelope::readBody);
    }

    /** Empty text unless they are all one study. */
    private static String only(Stream<String> studies) {
        List<String> distinct = studies.distinct().toList();
        return distinct.size() == 1 ? distinct.get(0) : "";
    }
}
