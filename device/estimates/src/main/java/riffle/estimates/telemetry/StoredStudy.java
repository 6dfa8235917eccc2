package riffle.estimates.telemetry;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.SetUpRow;
import riffle.protocol.tagging.SetUpTable;

/** A study's set-up as its stored rows give it. A row that does not fit the rest is left out, and named among the problems. */
public final class StoredStudy {
    /** The site of fish whose study names none. */
    public static final String ONLY_SITE = "release";

    private final Map<SetUpTable, List<SetUpRow>> rows;
    private final List<String> problems = new ArrayList<>();
    private final Set<String> tags = new HashSet<>();
    private final Set<String> traitNames = new TreeSet<>();
    private final Course course;
    private final TelemetryStudy study;
    private final Filters filters;

    /** The rows are in the order of their entry. */
    public StoredStudy(List<SetUpRow> entered) {
        Set<List<String>> seen = new HashSet<>();
        rows = new EnumMap<>(SetUpTable.class);
        for (SetUpRow row : entered) {
            // A decision may well be taken back and then taken again.
            if (seen.add(row.identity()) || row.table() == SetUpTable.REVIEW) {
                rows.computeIfAbsent(row.table(), table -> new ArrayList<>()).add(row);
            } else {
                problems.add(named(row) + ": it is there twice. Correct the first, and not a second.");
            }
        }
        rows(SetUpTable.TAGS).forEach(row -> traitNames.addAll(row.others().keySet()));
        course = course();
        List<TaggedFish> fish = read(SetUpTable.TAGS, this::fish);
        List<Deployment> deployments = new ArrayList<>();
        read(SetUpTable.DEPLOYMENTS, row -> deployments.add(deployment(row, deployments)));
        study = new TelemetryStudy(
                course,
                fish,
                deployments,
                read(SetUpTable.OUTAGES, row -> new Outage(station(row), time(row, "from_utc"), time(row, "to_utc"))),
                read(
                        SetUpTable.CLOCKS,
                        row -> new ClockCheck(
                                row.text("receiver"),
                                time(row, "receiver_time_utc"),
                                time(row, "true_time_utc"),
                                row.text("set").equals("yes"))),
                read(
                        SetUpTable.REVIEW,
                        row -> new Overruling(
                                tag(row),
                                row.text("station").isEmpty() ? null : station(row),
                                row.time("from_utc"),
                                row.time("to_utc"),
                                Overruling.Decision.valueOf(row.text("decision").toUpperCase(Locale.ROOT)),
                                row.text("reason"),
                                row.text("reviewer"))),
                read(SetUpTable.PASSES, this::testTags).stream()
                        .flatMap(List::stream)
                        .distinct()
                        .toList());
        read(SetUpTable.MOBILE, row -> tag(row) + station(row));
        filters = read(SetUpTable.SETTINGS, StoredStudy::filters).stream()
                .findFirst()
                .orElse(Filters.USUAL);
    }

    public TelemetryStudy study() {
        return study;
    }

    public Filters filters() {
        return filters;
    }

    public List<String> problems() {
        return List.copyOf(problems);
    }

    public List<SetUpRow> rows(SetUpTable table) {
        return rows.getOrDefault(table, List.of());
    }

    /** Refuses a set-up from which no sound history can be made. */
    public void requireWhole() {
        if (!problems.isEmpty() || course.stations().isEmpty() || study.fish().isEmpty()) {
            throw new BadInputException(
                    problems.isEmpty()
                            ? "The study needs its stations and its tagged fish first."
                            : "The study's set-up needs correcting first.\n"
                                    + String.join("\n", problems.subList(0, Math.min(10, problems.size()))));
        }
    }

    /** Such as "Tagged fish, A69-9001-7". */
    public static String named(SetUpRow row) {
        return Stream.concat(
                        Stream.of(row.table().label),
                        row.table().columns().stream()
                                .limit(Math.min(2, row.table().identifyingColumns()))
                                .map(column -> row.text(column.key())))
                .collect(Collectors.joining(", "));
    }

    private <T> List<T> read(SetUpTable table, Function<SetUpRow, T> reader) {
        List<T> read = new ArrayList<>();
        for (SetUpRow row : rows(table)) {
            try {
                read.add(reader.apply(row));
            } catch (BadInputException e) {
                problems.add(named(row) + ": " + e.getMessage());
            }
        }
        return read;
    }

    private Course course() {
        Map<Boolean, List<SetUpRow>> places = rows(SetUpTable.STATIONS).stream()
                .sorted(Comparator.comparing(row -> requireNonNull(row.number("order"))))
                .collect(Collectors.partitioningBy(row -> row.text("type").equals("release")));
        List<SetUpRow> receivers = requireNonNull(places.get(false));
        List<Mooring> moorings = receivers.stream()
                .map(row -> new Mooring(
                        row.text("name"),
                        row.cells().getOrDefault("station", row.text("name")),
                        row.number("km"),
                        row.text("habitat"),
                        row.cells().get("bypasses")))
                .toList();
        // With no station named below it, a site takes the next in order. One with none below it yet is left until
        // there is.
        List<ReleaseSite> sites = requireNonNull(places.get(true)).stream()
                .flatMap(site -> Stream.concat(
                                Stream.ofNullable(site.cells().get("station")),
                                receivers.stream()
                                        .filter(row -> requireNonNull(row.number("order"))
                                                > requireNonNull(site.number("order")))
                                        .map(row -> row.text("name")))
                        .limit(1)
                        .map(first -> new ReleaseSite(site.text("name"), first, site.number("km"))))
                .toList();
        try {
            return new Course(
                    moorings,
                    sites.isEmpty() && !moorings.isEmpty()
                            ? List.of(new ReleaseSite(ONLY_SITE, moorings.get(0).station(), 0.0))
                            : sites,
                    rows(SetUpTable.DISTANCES).stream()
                            .collect(Collectors.toMap(
                                    row -> List.of(row.text("from"), row.text("to")),
                                    row -> requireNonNull(row.number("km")))));
        } catch (BadInputException e) {
            problems.add(SetUpTable.STATIONS.label + ": " + e.getMessage());
            return new Course(List.of(), List.of(), Map.of());
        }
    }

    private TaggedFish fish(SetUpRow row) {
        List<ReleaseSite> sites = course.releaseSites();
        if (row.text("release_site").isEmpty() && sites.size() != 1) {
            throw new BadInputException(
                    sites.isEmpty()
                            ? "enter the stations first."
                            : "it needs a release site, since there are several.");
        }
        Map<String, String> traits = new TreeMap<>();
        traitNames().forEach(name -> traits.put(name, row.text(name)));
        TaggedFish fish = new TaggedFish(
                row.text("tag"),
                row.text("group"),
                row.text("rearing").isEmpty()
                        ? null
                        : TaggedFish.Rearing.valueOf(row.text("rearing").toUpperCase(Locale.ROOT)),
                (row.text("release_site").isEmpty() ? sites.get(0) : course.releaseSite(row.text("release_site")))
                        .name(),
                time(row, "release_time_utc"),
                row.number("tag_delay_s"),
                row.number("tag_life_days"),
                traits);
        if ((fish.rearing() == null)
                != rows(SetUpTable.TAGS).get(0).text("rearing").isEmpty()) {
            throw new BadInputException("give the rearing of every fish, or of none.");
        }
        tags.add(Text.key(fish.tag()));
        return fish;
    }

    /** The user's own columns, of any fish. */
    public Set<String> traitNames() {

        return Collections.unmodifiableSet(traitNames);
    }

    private Deployment deployment(SetUpRow row, List<Deployment> earlier) {
        Deployment read = new Deployment(
                row.text("receiver"),
                course.moorings().get(course.mooring(row.text("station"))).name(),
                time(row, "start_utc"),
                requireNonNullElse(row.time("stop_utc"), Instant.MAX));
        earlier.stream().filter(read::clashesWith).findFirst().ifPresent(other -> {
            throw new BadInputException("that receiver is still at " + other.mooring() + " then.");
        });
        return read;
    }

    private List<String> testTags(SetUpRow row) {
        List<String> codes = List.of(row.text("tags").split("[\\s,;+]+"));
        if (!time(row, "start_utc").isBefore(time(row, "end_utc"))
                || codes.stream().map(Text::key).anyMatch(tags::contains)) {
            throw new BadInputException(
                    "a pass at " + station(row) + " must end after it starts, and use no fish's tag.");
        }
        course.station(row.text("station"));
        return codes;
    }

    private static Filters filters(SetUpRow row) {
        Filters usual = Filters.USUAL;
        BiFunction<String, Double, Double> limit = (key, otherwise) -> requireNonNullElse(row.number(key), otherwise);
        return new Filters(
                row.number("min_lag_s"),
                row.text("keep_lone").equals("true"),
                limit.apply("least_detections", usual.leastDetections()),
                limit.apply("event_gap_min", usual.eventGapMinutes()),
                limit.apply("speed_warn_m_s", usual.speedWarn()),
                limit.apply("speed_fail_m_s", usual.speedFail()),
                limit.apply("skip_warn", usual.skipWarn()),
                limit.apply("skip_fail", usual.skipFail()),
                limit.apply("skip_vouched", usual.skipVouched()),
                limit.apply("inactive_days", usual.inactiveDays()),
                limit.apply("inactive_within_m", usual.inactiveWithinMetres()));
    }

    private String station(SetUpRow row) {
        return course.stations().get(course.station(row.text("station")));
    }

    private String tag(SetUpRow row) {
        if (!tags.contains(Text.key(row.text("tag")))) {
            throw new BadInputException("no fish has that tag.");
        }
        return row.text("tag");
    }

    private static Instant time(SetUpRow row, String key) {
        return requireNonNull(row.time(key));
    }
}
