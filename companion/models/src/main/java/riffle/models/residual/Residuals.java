package riffle.models.residual;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.estimates.telemetry.Gauge;
import riffle.estimates.telemetry.TaggedFish;
import riffle.estimates.telemetry.Tracks;
import riffle.models.residual.DetectionCurves.Band;
import riffle.protocol.record.Text;

/** The residualisation rate of each rearing type, with the fish it rests on. */
public final class Residuals {
    private static final int MOST_RECORDS_DRAWN = 4;

    /** Below this p*, one fish would stand for more than 20. */
    private static final double FAINT = 0.05;

    private record Expanded(Suspect suspect, @Nullable Double level, Optional<Band> p) {}

    private record Kind(String name, List<Expanded> counted, long released) {
        Optional<ResidualRate> rate() {
            List<Band> bands = counted.stream().flatMap(each -> each.p.stream()).toList();
            return bands.size() < counted.size() ? Optional.empty() : Optional.of(new ResidualRate(bands, released));
        }
    }

    private final List<String> stations;
    private final ResidualSettings settings;
    private final boolean passed;
    private final long seed;
    private final TestTags testTags;
    private final List<Expanded> suspects;
    private final List<Kind> kinds = new ArrayList<>();

    /** {@code run} is empty where there are no passes to set against it. */
    public Residuals(
            Tracks tracks,
            List<TestPass> passes,
            List<MobileFind> finds,
            List<Gauge> gauges,
            List<RunDetection> run,
            ResidualSettings settings,
            long seed) {

        this.stations = tracks.study().course().stations();
        this.settings = settings;
        this.passed = !passes.isEmpty();
        this.seed = seed;
        testTags = new TestTags(tracks, passes, gauges, run, settings, seed);
        suspects = Suspect.among(tracks, finds, settings.afterDays()).stream()
                .map(this::expanded)
                .toList();
        tracks.groups().stream()
                .flatMap(group -> group.fish().stream())
                .collect(Collectors.groupingBy(
                        Residuals::kind,
                        () -> new TreeMap<String, Long>(Comparator.reverseOrder()),
                        Collectors.counting()))
                .forEach((name, released) -> kinds.add(new Kind(
                        name,
                        suspects.stream()
                                .filter(each ->
                                        kind(each.suspect.fish()).equals(name) && !each.suspect.seemsStationary())
                                .toList(),
                        released)));
    }

    /** The tags of the fish that receivers show to have stayed. */
    public static Set<String> suspected(Tracks tracks, ResidualSettings settings) {
        return Suspect.among(tracks, List.of(), settings.afterDays()).stream()
                .map(suspect -> suspect.fish().tag())
                .collect(Collectors.toSet());
    }

    /** None without a calibration. */
    private List<Estimate> estimates() {
        return kinds.stream()
                .filter(kind -> testTags.calibrated())
                .flatMap(kind -> kind.rate().stream()
                        .filter(rate -> rate.rate() <= 1)
                        .map(rate -> new Estimate(
                                "residual_rate_" + kind.name,
                                "Residualised, " + kind.name + " ("
                                        + Format.counted(kind.counted.size(), "fish", "fish") + " found)",
                                Format.PERCENT,
                                rate.rate(),
                                rate.uncertainty(1 / testTags.typicalP(), settings.band()))))
                .toList();
    }

    public void addTo(Result.Builder result) {
        if (!passed && suspects.isEmpty()) {
            return;
        }
        estimates().forEach(result::add);
        warn(result);
        suspects.forEach(each -> result.input(
                each.suspect.fish().tag(), each.suspect.station(), each.suspect.days(), String.valueOf(each.level)));
        result.add(suspectsTable());
        if (testTags.calibrated()) {
            addRates(result);
            result.seed(seed);
            result.setting("residual_index", settings.index().toString());
            result.setting("residual_draws", settings.draws() + ", band " + settings.band());
            result.explain(
                    "Each suspected residual stands for 1 / p* fish. p* is its station's detection probability at the mean level"
                            + " of the days it was heard, from test tags calibrated against the run. This assumes that every residual passes"
                            + " exactly one station. The headline limits allow for p* and for chance in the count; the table's allow for p*"
                            + " alone. Mobile tracking that hears nothing proves nothing.");
        }
        result.setting("residual_after_days", String.valueOf(settings.afterDays()));
        testTags.addTo(result);
        suspects.stream()
                .map(Expanded::suspect)
                .filter(Suspect::seemsStationary)
                .limit(MOST_RECORDS_DRAWN)
                .forEach(suspect -> record(suspect).ifPresent(result::add));
    }

    private static String kind(TaggedFish fish) {
        return fish.rearing() == null ? "all" : Text.code(fish.rearing());
    }

    private Expanded expanded(Suspect suspect) {
        OptionalDouble level = testTags.level(suspect.station(), suspect.days());
        return level.isEmpty()
                ? new Expanded(suspect, null, Optional.empty())
                : new Expanded(
                        suspect,
                        level.getAsDouble(),
                        testTags.p(suspect.station(), level.getAsDouble()).filter(band -> band.lower() > 1e-12));
    }

    private void warn(Result.Builder result) {
        if (passed && !testTags.calibrated()) {
            result.warn(
                    "There is no residualisation rate: the test-tag passes are too few or too alike to calibrate "
                            + settings.index()
                            + ". It needs passes at different levels, at stations with at least three estimates of detection among them.");
        }
        String lacking = tags(each -> testTags.calibrated() && each.p.isEmpty() && !each.suspect.seemsStationary());
        if (!lacking.isEmpty()) {
            result.warn(
                    "A residualisation rate is left out, since there are no test-tag passes or no level for the station of: "
                            + lacking + ".");
        }
        String faint = tags(each -> !each.suspect.seemsStationary()
                && each.p.filter(band -> band.p() < FAINT).isPresent());
        if (!faint.isEmpty()) {
            result.warn(
                    "Each of these stands for over 20 residuals, so the rate hangs on it, and is left out if over 100%: "
                            + faint + ".");
        }
        String still = tags(each -> each.suspect.seemsStationary());
        if (!still.isEmpty()) {
            result.warn("Heard on most days in one place, and so not counted as residuals: " + still
                    + ". Decide in the review table: stationary to confirm, or keep to count the fish.");
        }
    }

    private String tags(Predicate<Expanded> which) {
        return suspects.stream()
                .filter(which)
                .map(each -> each.suspect.fish().tag())
                .collect(Collectors.joining(", "));
    }

    private Table suspectsTable() {
        return new Table.Builder<>(suspects)
                .text("tag", "Tag", each -> each.suspect.fish().tag())
                .text("group", "Group", each -> each.suspect.group().name())
                .text("evidence", "Found", each -> each.suspect.evidence())
                .text("station", "Station", each -> stations.get(each.suspect.station()))
                .count("days", "Days", each -> each.suspect.days().size())
                .optionalColumn("level_m", "Level, m", Format.DECIMAL, Expanded::level)
                .optionalColumn(
                        "p", "p*", Format.DECIMAL, each -> each.p.map(Band::p).orElse(null))
                .optionalColumn(
                        "p_lower",
                        "from",
                        Format.DECIMAL,
                        each -> each.p.map(Band::lower).orElse(null))
                .optionalColumn(
                        "p_upper",
                        "to",
                        Format.DECIMAL,
                        each -> each.p.map(Band::upper).orElse(null))
                .optionalColumn(
                        "expanded",
                        "Stands for",
                        Format.DECIMAL,
                        each -> each.p
                                .filter(band -> !each.suspect.seemsStationary())
                                .map(band -> 1 / band.p())
                                .orElse(null))
                .text(
                        "note",
                        "Note",
                        each -> each.suspect.seemsStationary()
                                ? "stationary?"
                                : each.suspect.still().isEmpty() ? "" : "long in one place")
                .build(
                        "suspected_residuals",
                        "Suspected residuals" + (passed ? "" : " (a rate needs test-tag passes)"));
    }

    private void addRates(Result.Builder result) {
        record Row(String kind, String without, ResidualRate rate) {}
        List<Row> whole = new ArrayList<>();
        List<Row> partial = new ArrayList<>();
        for (Kind kind : kinds) {
            kind.rate().filter(rate -> rate.rate() <= 1).ifPresent(rate -> whole.add(new Row(kind.name, "", rate)));
            kind.rate()
                    .ifPresent(rate -> IntStream.range(0, kind.counted.size())
                            .forEach(i -> partial.add(new Row(
                                    kind.name,
                                    kind.counted.get(i).suspect.fish().tag(),
                                    rate.without(i)))));
        }
        UnaryOperator<Table.Builder<Row>> figures = table -> table.count(
                        "suspects", "Found", row -> row.rate.suspects().size())
                .decimal("residuals", "Expanded", row -> row.rate.residuals())
                .count("released", "Released", row -> row.rate.released())
                .percent("value", "Rate", row -> row.rate.rate())
                .percent("lower", "By p* alone, from", row -> row.rate.lowerByDetection())
                .percent("upper", "to", row -> row.rate.upperByDetection());
        result.add(figures.apply(new Table.Builder<>(whole).text("rearing", "Rearing", Row::kind))
                .build("residualisation", "Residualisation"));
        result.add(figures.apply(new Table.Builder<>(partial)
                        .text("rearing", "Rearing", Row::kind)
                        .text("without", "Without", Row::without))
                .build("leave_one_out", "Residualisation without each fish in turn"));
    }

    /** The level on each day of its tail, heard or not. A tag on the bottom is missed only in high water. */
    private Optional<Chart> record(Suspect suspect) {
        return testTags.gauge(suspect.station()).map(gauge -> {
            Map<Boolean, List<Chart.Point>> points = suspect.still()
                    .first()
                    .datesUntil(suspect.still().last().plusDays(1))
                    .flatMap(day ->
                            gauge.on(day).stream().mapToObj(level -> new Chart.Point((double) day.toEpochDay(), level)))
                    .collect(Collectors.partitioningBy(
                            point -> suspect.still().contains(LocalDate.ofEpochDay((long) point.x()))));
            return new Chart(
                    "stationary_" + suspect.fish().tag(),
                    "Is " + suspect.fish().tag() + " stationary at " + stations.get(suspect.station()) + "?",
                    new Chart.Axis("Day", Format.DATE),
                    new Chart.Axis("Level (m)", Format.DECIMAL),
                    List.of(
                            Chart.Series.points("Heard", points.getOrDefault(true, List.of())),
                            Chart.Series.points("Not heard", points.getOrDefault(false, List.of()))));
        });
    }
}
