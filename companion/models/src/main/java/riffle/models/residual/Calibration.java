package riffle.models.residual;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import riffle.models.likelihood.Logit;
import riffle.models.residual.DetectionIndex.Value;

/**
 * Two least-squares lines that carry an index of test tags over to the detection of fish (Melnychuk et al. 2009):
 *
 * <pre>
 * (1) logit(index) = a_station + b8 level        (2) logit(p) = b9 + b10 fitted(1)
 * </pre>
 */
final class Calibration {
    private record Centre(int count, double level, double logit) {}

    final DetectionIndex index;
    final int count;
    private final Map<Integer, Centre> stations = new TreeMap<>();

    /** Of each value's distance from its station's means, which gives the common slope. */
    private final SimpleRegression within = new SimpleRegression();

    private final SimpleRegression toFish = new SimpleRegression();
    private final double variance;
    private final List<RunDetection> run;
    private final double meanFitted;

    private Calibration(DetectionIndex index, List<Value> values, List<RunDetection> detections) {
        this.index = index;
        this.count = values.size();
        values.stream().collect(Collectors.groupingBy(Value::station)).forEach((station, own) -> {
            Centre centre = new Centre(
                    own.size(),
                    own.stream().mapToDouble(Value::level).average().orElseThrow(),
                    own.stream()
                            .mapToDouble(value -> logit(value.index()))
                            .average()
                            .orElseThrow());
            stations.put(station, centre);
            own.forEach(value -> within.addData(value.level() - centre.level, logit(value.index()) - centre.logit));
        });
        variance = StatUtils.variance(
                values.stream().mapToDouble(value -> logit(value.index())).toArray());
        run = detections.stream()
                .filter(each -> stations.containsKey(each.station()))
                .toList();
        run.forEach(each -> toFish.addData(fitted(each.station(), each.level()), logit(each.p())));
        meanFitted = run.stream()
                .mapToDouble(each -> fitted(each.station(), each.level()))
                .average()
                .orElse(0);
    }

    /** Empty where the values are too few, or too alike, to fit both lines with their errors. */
    static Optional<Calibration> of(DetectionIndex index, List<Value> values, List<RunDetection> detections) {
        Calibration lines = new Calibration(index, values, detections);
        return Optional.of(lines)
                .filter(fit -> fit.count > fit.stations.size() + 1
                        && fit.within.getXSumSquares() > 1e-12
                        && fit.run.size() > 2
                        && fit.toFish.getXSumSquares() > 1e-12
                        && Double.isFinite(fit.firstRSquared() + fit.secondRSquared()));
    }

    Set<Integer> stations() {
        return stations.keySet();
    }

    double b8() {
        return within.getSlope();
    }

    double b9() {
        return toFish.getIntercept();
    }

    double b10() {
        return toFish.getSlope();
    }

    /** Adjusted, as is the second. */
    double firstRSquared() {
        return 1 - firstError() / variance;
    }

    double secondRSquared() {
        return 1 - (1 - toFish.getRSquare()) * (run.size() - 1) / (run.size() - 2);
    }

    double fitted(int station, double level) {
        Centre centre = requireNonNull(stations.get(station));
        return centre.logit + b8() * (level - centre.level);
    }

    /** Of the fitted mean. */
    double fittedSe(int station, double level) {
        Centre centre = requireNonNull(stations.get(station));
        return Math.sqrt(
                firstError() * (1.0 / centre.count + Math.pow(level - centre.level, 2) / within.getXSumSquares()));
    }

    double logitP(double fitted) {
        return toFish.predict(fitted);
    }

    double logitPSe(double fitted) {
        double off = fitted - meanFitted;
        return Math.sqrt(toFish.getMeanSquareError() * (1.0 / run.size() + off * off / toFish.getXSumSquares()));
    }

    /** The survival model's SE of logit p, averaged over groups. A station that has none takes the largest. */
    double runSe(int station) {
        return meanSe(station)
                .orElseGet(() -> stations().stream()
                        .flatMapToDouble(other -> meanSe(other).stream())
                        .max()
                        .orElse(0));
    }

    private OptionalDouble meanSe(int station) {
        return run.stream()
                .filter(each -> each.station() == station)
                .map(RunDetection::logitSe)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average();
    }

    private double firstError() {
        return within.getSumSquaredErrors() / (count - stations.size() - 1);
    }

    /** 0 is taken as 0.01, and 1 as 0.99. */
    private static double logit(double share) {
        return Logit.of(share < 1e-4 ? 0.01 : share > 1 - 1e-4 ? 0.99 : share);
    }
}
