package riffle.models.escapement;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.adult.AdultSeason;
import riffle.estimates.adult.Swim;
import riffle.estimates.result.Estimate;

/** One year, with the fit that holds it. */
record FittedYear(YearRun run, RunFit fit) {
    /** A survey is useful if swimmers see at least this share of what they do on the season's median survey. */
    static final double USEFUL = 0.75;

    AdultSeason season() {
        return run.season();
    }

    int year() {
        return season().year();
    }

    /** Of "total", "wild" or "hatchery". In a year of one stock, the wild are the total. */
    Optional<Quantity> escapement(String key) {
        return run.escapements().stream()
                .filter(quantity -> quantity.key().equals(key) || (key.equals("wild") && !run.split()))
                .findFirst();
    }

    Optional<Estimate> estimate(String key) {
        return escapement(key).flatMap(fit::estimate);
    }

    double detection(Swim swim) {
        return median(x -> RunModel.detection(x, swim.clarity()));
    }

    LocalDate lastUsefulSurvey() {
        List<Swim> swims = season().measured();
        double[] detection = swims.stream().mapToDouble(this::detection).toArray();
        double least = USEFUL * StatUtils.percentile(detection, 50);
        return swims.get(IntStream.range(0, detection.length)
                        .filter(i -> detection[i] >= least)
                        .max()
                        .orElseThrow())
                .date();
    }

    /** The share of a stock that arrives after a day. */
    double arrivingAfter(int stock, LocalDate date) {
        int day = season().day(date);
        return median(x -> {
            double[] arrivals = run.arrivals(stock, x);
            return StatUtils.sum(arrivals, day + 1, arrivals.length - day - 1) / StatUtils.sum(arrivals);
        });
    }

    /** Enough evenly spaced draws for a curve or a rough figure. */
    List<double[]> somePoints() {
        List<double[]> points = fit.points();
        int step = Math.max(1, points.size() / 400);
        return IntStream.range(0, points.size() / step)
                .mapToObj(i -> points.get(i * step))
                .toList();
    }

    private double median(ToDoubleFunction<double[]> quantity) {
        return StatUtils.percentile(somePoints().stream().mapToDouble(quantity).toArray(), 50);
    }
}
