package riffle.models.escapement;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Computes a year's daily arrivals and fish present, for any parameters. It reuses its arrays, so each thread needs its
 * own.
 */
final class RunCurves {
    /** Fish by stock and then by day, from index 1. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
    record Days(double[][] arriving, double[][] staying) {
        double[] present() {
            return IntStream.range(0, staying[0].length)
                    .mapToDouble(day -> Arrays.stream(staying)
                            .mapToDouble(stock -> stock[day])
                            .sum())
                    .toArray();
        }

        double arrivedBy(int stock, int day) {
            return StatUtils.sum(arriving[stock], 0, day + 1);
        }

        double escapement(int stock) {
            return StatUtils.sum(arriving[stock]);
        }
    }

    private final RunModel model;
    private final YearRun year;
    private final Stays stays;
    private final List<Stays.Share> staying;

    RunCurves(RunModel model, YearRun year) {
        this.model = model;
        this.year = year;
        stays = new Stays(model.days);
        staying = IntStream.rangeClosed(0, model.days).mapToObj(stays::staying).toList();
    }

    Days at(double[] x) {
        stays.set(
                IntStream.rangeClosed(0, model.days)
                        .mapToDouble(day -> RunModel.life(x, Math.log(day)))
                        .toArray(),
                model.sd(x));
        double[][] arriving = IntStream.range(0, year.stocks().size())
                .mapToObj(stock -> year.arrivals(stock, x))
                .toArray(double[][]::new);
        return new Days(
                arriving,
                Arrays.stream(arriving)
                        .map(stock -> staying.stream()
                                .mapToDouble(share -> share.of(stock))
                                .toArray())
                        .toArray(double[][]::new));
    }
}
