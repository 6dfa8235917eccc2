package riffle.models.residual;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.estimates.telemetry.Course;
import riffle.estimates.telemetry.Gauge;
import riffle.estimates.telemetry.GroupCharts;
import riffle.estimates.telemetry.ReleaseGroup;
import riffle.estimates.telemetry.Stay;
import riffle.estimates.telemetry.Tracks;
import riffle.models.likelihood.Logit;
import riffle.models.residual.DetectionCurves.Band;
import riffle.models.residual.DetectionIndex.Heard;
import riffle.protocol.record.Text;

/** What a study's test-tag passes say of detection after the run. */
final class TestTags {
    private static final int LEVELS = 100;

    private final Tracks tracks;
    private final Course course;
    private final List<Gauge> gauges;
    private final ResidualSettings settings;
    private final List<Heard> heard = new ArrayList<>();
    private final int ungauged;
    private final List<Calibration> calibrations;
    private final Optional<DetectionCurves> curves;

    TestTags(
            Tracks tracks,
            List<TestPass> passes,
            List<Gauge> gauges,
            List<RunDetection> run,
            ResidualSettings settings,
            long seed) {
        this.tracks = tracks;
        this.course = tracks.study().course();
        this.gauges = gauges;
        this.settings = settings;
        for (TestPass pass : passes) {
            int station = course.station(pass.station());
            gauge(station).stream()
                    .flatMapToDouble(gauge -> gauge.at(pass.start()).stream())
                    .forEach(level -> heard.add(new Heard(
                            pass,
                            station,
                            level,
                            pass.tags().stream()
                                    .map(tag -> tracks.testDetections(tag, station, pass.start(), pass.end()))
                                    .toList())));
        }
        ungauged = passes.size() - heard.size();
        calibrations = DetectionIndex.all().stream()
                .flatMap(index -> Calibration.of(index, index.values(heard), run).stream())
                .toList();
        curves = calibrations.stream()
                .filter(each -> each.index.equals(settings.index()))
                .findFirst()
                .map(chosen -> new DetectionCurves(chosen, settings, seed));
    }

    boolean calibrated() {
        return curves.isPresent();
    }

    /** The mean over these days; empty unless the gauge has them all. */
    OptionalDouble level(int station, Collection<LocalDate> days) {
        double[] levels = gauge(station).stream()
                .flatMapToDouble(gauge -> days.stream().flatMapToDouble(day -> gauge.on(day).stream()))
                .toArray();
        return levels.length < days.size()
                ? OptionalDouble.empty()
                : Arrays.stream(levels).average();
    }

    /** Empty at a station that had no passes. */
    Optional<Band> p(int station, double level) {
        return curves.filter(each -> each.calibration.stations().contains(station))
                .map(each -> each.at(station, level));
    }

    /** The mean p* over the passes: what a residual typically meets. */
    double typicalP() {
        Calibration lines = curves.orElseThrow().calibration;
        return heard.stream()
                .filter(pass -> lines.stations().contains(pass.station()))
                .mapToDouble(pass -> Logit.inverse(lines.logitP(lines.fitted(pass.station(), pass.level()))))
                .average()
                .orElseThrow();
    }

    void addTo(Result.Builder result) {
        if (ungauged > 0) {
            result.warn(Format.counted(ungauged, "test-tag pass has", "test-tag passes have")
                    + " no river level, and so no part in the calibration.");
        }
        Map<String, Integer> counts = new TreeMap<>();
        heard.forEach(pass -> IntStream.range(0, pass.byTag().size())
                .forEach(i -> counts.merge(
                        pass.pass().tags().get(i), pass.byTag().get(i).size(), Integer::sum)));
        counts.values().removeIf(count -> count > 0);
        if (!counts.isEmpty()) {
            result.warn("A test tag was heard in none of its passes: " + String.join(", ", counts.keySet())
                    + ". Check its code, and the passes' times and zone.");
        }
        heard.forEach(pass -> result.input(pass.station(), pass.level(), pass.pass(), pass.byTag()));
        result.add(new Table.Builder<>(calibrations)
                .text("index", "Index", each -> Text.code(each.index.measure()))
                .text("per", "Per", each -> Text.code(each.index.unit()))
                .count("n", "n", each -> each.count)
                .decimal("b8", "Slope on level", Calibration::b8)
                .decimal("r2_index", "R²", Calibration::firstRSquared)
                .decimal("b9", "Intercept of p", Calibration::b9)
                .decimal("b10", "Slope of p", Calibration::b10)
                .decimal("r2_p", "R²", Calibration::secondRSquared)
                .text("note", "Note", each -> each.index.equals(settings.index()) ? "used" : "")
                .build("test_tag_indices", "Test-tag indices against level, and detection of fish against each"));
        curves.ifPresent(each -> addCurves(result, each));
    }

    private void addCurves(Result.Builder result, DetectionCurves fitted) {
        record Day(LocalDate date, String station, double level, Band band) {}
        if (fitted.calibration.b10() <= 0 || fitted.calibration.secondRSquared() < 0.3) {
            result.warn("The index " + settings.index() + " says little of how well fish were detected (adjusted R² "
                    + Format.DECIMAL.show(fitted.calibration.secondRSquared())
                    + "), so the residualisation rate is weakly founded.");
        }
        List<Day> days = new ArrayList<>();
        List<Chart.Series> series = new ArrayList<>();
        for (int station : fitted.calibration.stations()) {
            Gauge gauge = gauge(station).orElseThrow();
            Map<LocalDate, Double> levels = new TreeMap<>();
            season().forEach(day -> gauge.on(day).ifPresent(level -> levels.put(day, level)));
            double least = Collections.min(levels.values());
            double step = Math.max(1e-9, (Collections.max(levels.values()) - least) / (LEVELS - 1));
            List<Band> grid = IntStream.range(0, LEVELS)
                    .parallel()
                    .mapToObj(i -> fitted.at(station, least + i * step))
                    .toList();
            String name = course.stations().get(station);
            List<Day> own = levels.entrySet().stream()
                    .map(day ->
                            new Day(day.getKey(), name, day.getValue(), between(grid, (day.getValue() - least) / step)))
                    .toList();
            days.addAll(own);
            series.add(Chart.Series.line(
                    name,
                    own.stream()
                            .map(day -> new Chart.Point(
                                    (double) day.date.toEpochDay(), day.band.p(), day.band.lower(), day.band.upper()))
                            .toList()));
        }
        GroupCharts.of(
                        "daily_detection",
                        "Detection by day, from test tags, with " + Format.WHOLE_PERCENT.show(settings.band())
                                + " limits",
                        new Chart.Axis("Day", Format.DATE),
                        new Chart.Axis("Share detected", Format.PERCENT),
                        series)
                .forEach(result::add);
        result.add(new Table.Builder<>(days)
                .date("date", "Day", Day::date)
                .text("station", "Station", Day::station)
                .decimal("level_m", "Level, m", Day::level)
                .column("value", "Detection", Format.RATIO, day -> day.band.p())
                .column(
                        "lower",
                        Format.WHOLE_PERCENT.show(settings.band()) + " from",
                        Format.RATIO,
                        day -> day.band.lower())
                .column("upper", "to", Format.RATIO, day -> day.band.upper())
                .build("daily_detection", "Detection probability by day, from test tags"));
    }

    /** From the first release or pass to the last pass or detection that counts. */
    private Stream<LocalDate> season() {
        List<LocalDate> ends = Stream.of(
                        tracks.groups().stream().map(ReleaseGroup::firstRelease),
                        heard.stream().map(pass -> pass.pass().start()),
                        tracks.all().stream()
                                .flatMap(track ->
                                        track.counted().map(Stay::last).max(Comparator.naturalOrder()).stream()))
                .flatMap(times -> times)
                .map(time -> LocalDate.ofInstant(time, ZoneOffset.UTC))
                .toList();
        return Collections.min(ends).datesUntil(Collections.max(ends).plusDays(1));
    }

    private static Band between(List<Band> grid, double at) {
        int below = Math.min(grid.size() - 2, (int) at);
        ToDoubleFunction<ToDoubleFunction<Band>> line = part -> {
            double low = part.applyAsDouble(grid.get(below));
            return low + (at - below) * (part.applyAsDouble(grid.get(below + 1)) - low);
        };
        return new Band(line.applyAsDouble(Band::p), line.applyAsDouble(Band::lower), line.applyAsDouble(Band::upper));
    }

    Optional<Gauge> gauge(int station) {
        return gauges.stream()
                .filter(gauge -> gauge.measure() == Gauge.Measure.LEVEL
                        && gauge.habitat().equals(course.habitat(station)))
                .findFirst();
    }
}
