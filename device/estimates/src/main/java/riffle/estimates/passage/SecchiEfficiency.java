package riffle.estimates.passage;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.estimates.result.Format;
import riffle.estimates.result.ModelOption;
import riffle.protocol.record.Text;

/** Passage in each part of each day: catch per hour × its length / the efficiency at its Secchi depth. */
final class SecchiEfficiency {
    static final String ASSUMES =
            "Secchi efficiency expands catch per hour within dawn, day, dusk and night, each with the efficiency for its water's clarity."
                    + " It assumes that calibration fish are caught like the run.";

    /** A curve can fall to nothing in clear water, where one fish would then stand for any number. */
    private static final double LEAST_EFFICIENCY = 1e-3;

    private static final int DAY = DayPeriod.DAY.index();

    private SecchiEfficiency() {}

    /** {@code periods} is empty for a site with no position. */
    static DailyPassage of(TrapYear year, Supplier<Optional<PeriodCatch>> periods, PassageSettings settings)
            throws MissingInputException {
        double[] anyPeriod = CovariateEfficiency.daily(year, Covariate.SECCHI, PassageSettings.DEFAULT);
        if (Arrays.stream(anyPeriod).allMatch(Double::isNaN)) {
            throw new MissingInputException("Secchi depths at the visits");
        }
        SecchiCurves given = settings.secchiCurves();
        if (given == null && year.usableTrials().size() < CovariateEfficiency.FEWEST_TRIALS) {
            throw new MissingInputException("at least " + CovariateEfficiency.FEWEST_TRIALS
                    + " calibration releases, or curves from " + ModelOption.SECCHI_CURVES);
        }
        PeriodCatch caught =
                periods.get().orElseThrow(() -> new MissingInputException("the site's latitude and longitude"));
        if (!caught.neverSampled().isEmpty()) {
            throw new MissingInputException(
                    "some fishing at " + Text.words(caught.neverSampled().get(0)));
        }
        double[][] depth = Arrays.stream(caught.secchi)
                .map(own -> Gaps.filled(IntStream.range(0, own.length)
                        .mapToDouble(day -> Double.isNaN(own[day]) ? anyPeriod[day] : own[day])
                        .toArray()))
                .toArray(double[][]::new);
        DailyPassage passage =
                given == null ? fitted(year, caught, depth, settings) : given(year, caught, depth, given, settings);
        if (caught.shareStraddling() > 0.25) {
            passage.sound = false;
            passage.warnings.add(
                    Format.WHOLE_PERCENT.show(caught.shareStraddling())
                            + " of the catch is from sets that ran through several parts of the day, and is shared among them by their hours. If fish move mostly at night, this is biased.");
        }
        return passage;
    }

    private static DailyPassage given(
            TrapYear year, PeriodCatch caught, double[][] depth, SecchiCurves curves, PassageSettings settings) {
        Function<Noise, Daily> bootstrap = noise -> passage(caught, depth, curves.day(), curves.dark(), 0, noise);
        DailyPassage passage = DailyPassage.bootstrapped(
                Method.SECCHI_EFFICIENCY,
                year,
                settings.seed(),
                "the curves " + curves.name(),
                bootstrap.apply(Noise.NONE),
                bootstrap);
        passage.warnings.add("The curves given are taken as exact, so the limits are too narrow.");
        return passage;
    }

    private static DailyPassage fitted(TrapYear year, PeriodCatch caught, double[][] depth, PassageSettings settings)
            throws MissingInputException {
        // Calibration fish reach the trap an hour or so after their release.
        Map<Boolean, List<EfficiencyCurve.Point>> byDaylight = new HashMap<>();
        year.usableTrials().stream()
                .collect(Collectors.partitioningBy(
                        trial -> caught.at(trial.time().plus(Duration.ofHours(1))) == DayPeriod.DAY))
                .forEach((daylight, trials) -> byDaylight.put(
                        daylight, CovariateEfficiency.points(year, Covariate.SECCHI, PassageSettings.DEFAULT, trials)));
        List<EfficiencyCurve.Point> byDay = requireNonNull(byDaylight.get(true));
        List<EfficiencyCurve.Point> byNight = requireNonNull(byDaylight.get(false));
        boolean apart = Math.min(byDay.size(), byNight.size()) >= CovariateEfficiency.FEWEST_TRIALS;
        String needed = "calibration releases at different Secchi depths";
        EfficiencyCurve day = CovariateEfficiency.fitted(
                apart ? byDay : Stream.concat(byDay.stream(), byNight.stream()).toList(), needed);
        EfficiencyCurve dark = apart ? CovariateEfficiency.fitted(byNight, needed) : day;
        Function<Noise, Daily> bootstrap = noise -> {
            DoubleUnaryOperator drawn = day.drawn(noise);
            return passage(
                    caught,
                    depth,
                    drawn,
                    apart ? dark.drawn(noise) : drawn,
                    (day.dayVariance + dark.dayVariance) / 2,
                    noise);
        };
        DailyPassage passage = DailyPassage.bootstrapped(
                Method.SECCHI_EFFICIENCY,
                year,
                settings.seed(),
                (byDay.size() + byNight.size()) + " calibration releases",
                bootstrap.apply(Noise.NONE),
                bootstrap);
        CovariateEfficiency.warnOfRange(
                passage,
                IntStream.range(0, depth[DAY].length)
                        .filter(i -> depth[DAY][i] < Math.min(day.least, dark.least)
                                || depth[DAY][i] > Math.max(day.most, dark.most))
                        .mapToDouble(i -> passage.daily.all[i])
                        .sum(),
                "Secchi depth");
        if (!apart) {
            passage.sound = false;
            passage.warnings.add(
                    "There are too few calibration releases by day or by night for a curve of each, so one serves for both.");
        }
        passage.charts.add(CovariateEfficiency.chart(
                "efficiency_by_period",
                Covariate.SECCHI,
                apart ? new TreeMap<>(Map.of("Day", day, "Night", dark)) : Map.of("Fitted", day)));
        return passage;
    }

    private static Daily passage(
            PeriodCatch caught,
            double[][] depth,
            DoubleUnaryOperator day,
            DoubleUnaryOperator dark,
            double dayVariance,
            Noise noise) {
        double[][] efficiency = IntStream.range(0, depth.length)
                .mapToObj(p -> Arrays.stream(depth[p])
                        .map(p == DAY ? day : dark)
                        .map(each -> Math.max(LEAST_EFFICIENCY, each))
                        .toArray())
                .toArray(double[][]::new);
        Daily passage = new Daily(depth[DAY].length);
        for (Daily period : caught.passage(noise, efficiency)) {
            for (int i = 0; i < passage.all.length; i++) {
                passage.all[i] += period.all[i];
                passage.clipped[i] += period.clipped[i];
            }
        }
        return passage.times(i -> noise.factor(dayVariance));
    }
}
