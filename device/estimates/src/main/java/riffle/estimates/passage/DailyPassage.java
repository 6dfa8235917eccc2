package riffle.estimates.passage;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.trap.Chapman;
import riffle.protocol.record.Text;

/** One method's estimate of the fish that passed on each day, and of their sum. */
public final class DailyPassage {
    static final int DRAWS = 400;

    private final Method method;
    private final Estimate total;
    private final String basis;
    private final LocalDate firstDay;

    final Daily daily;

    /** Of full effort, on each day. */
    final double[] efficiency;

    /** Gives a bootstrap draw or, with no noise, what the draws centre on. */
    final Function<Noise, Daily> bootstrap;

    final List<String> warnings = new ArrayList<>();
    final List<Chart> charts = new ArrayList<>();

    /** Whether its efficiency comes from the clips, which then cannot also show how many of them survived. */
    boolean fromClips;

    /** Whether it is fit to lead a report. */
    boolean sound = true;

    DailyPassage(
            Method method,
            Estimate total,
            String basis,
            LocalDate firstDay,
            Daily daily,
            double[] efficiency,
            Function<Noise, Daily> bootstrap) {
        this.method = method;
        this.total = total;
        this.basis = basis;
        this.firstDay = firstDay;
        this.daily = daily;
        this.efficiency = efficiency;
        this.bootstrap = bootstrap;
    }

    /** With limits from the spread of the draws' logs. They never fall below the catch, and always hold the estimate. */
    static DailyPassage bootstrapped(
            Method method, TrapYear year, long seed, String basis, Daily daily, Function<Noise, Daily> bootstrap) {
        Noise noise = Noise.seeded(seed);
        double sd = new StandardDeviation()
                .evaluate(DoubleStream.generate(
                                () -> Math.log(bootstrap.apply(noise).total()))
                        .limit(DRAWS)
                        .toArray());
        double value = daily.total();
        double centre = bootstrap.apply(Noise.NONE).total();
        double lower = Math.min(value, Math.max((double) year.caught(), centre * Math.exp(-Estimate.Z * sd)));
        double upper = Math.max(value, centre * Math.exp(Estimate.Z * sd));
        double[] expanded = year.effort().expanded.all;
        return new DailyPassage(
                method,
                new Estimate(
                        Text.code(method),
                        method.label,
                        Format.COUNT,
                        value + year.marksInRun,
                        new Estimate.Uncertainty(value * sd, lower + year.marksInRun, upper + year.marksInRun)),
                basis,
                year.effort().date(0),
                daily,
                IntStream.range(0, expanded.length)
                        .mapToDouble(day ->
                                daily.all[day] > 0 && expanded[day] > 0 ? expanded[day] / daily.all[day] : Double.NaN)
                        .toArray(),
                bootstrap);
    }

    public Method method() {
        return method;
    }

    public Estimate total() {
        return total;
    }

    /** The unmarked fish that passed on each day. */
    public NavigableMap<LocalDate, Double> byDay() {
        NavigableMap<LocalDate, Double> days = new TreeMap<>();
        for (int day = 0; day < daily.all.length; day++) {
            days.put(firstDay.plusDays(day), daily.all[day]);
        }
        return days;
    }

    /** What it rests on, in a few words. */
    public String basis() {
        return basis;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public boolean sound() {
        return sound;
    }

    void warnIfFew(long recaptured) {
        if (recaptured < Chapman.FEWEST_RECAPTURES) {
            warnings.add("It rests on only " + Format.counted(recaptured, "recapture", "recaptures")
                    + ", so it is unreliable and the run may lie above its upper limit.");
        }
    }

    void warnIfClipsUnseen(TrapYear year) {
        year.clipsUnseen().ifPresent(why -> {
            sound = false;
            warnings.add(0, Text.capitalised(why) + ", so this is too high, and by more than its limits allow.");
        });
    }
}
