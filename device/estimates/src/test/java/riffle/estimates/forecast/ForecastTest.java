package riffle.estimates.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Result;
import riffle.estimates.trap.Stratum;
import riffle.protocol.trap.BetweenYears;
import riffle.protocol.trap.BetweenYears.Range;
import riffle.protocol.trap.RunCalendar;

class ForecastTest {
    private static final RunCalendar CALENDAR = new RunCalendar(1, false);
    private static final RunCurve TRUTH = new RunCurve(134, 9, 13);
    private static final double FULL_CATCH = 600;
    private static final double DISPERSION = 3;
    private static final List<DailyCount> SEASON = season();

    @Test
    void theCurveGivesItsKnownQuantiles() {
        RunCurve curve = new RunCurve(275, 13, 25);
        Map.of(0.025, 251.699, 0.5, 282.637, 0.975, 326.871).forEach((share, day) -> {
            assertThat(curve.dayOf(share)).isCloseTo(day, within(5e-4));
            assertThat(curve.passedBy(day)).isCloseTo(share, within(2e-5));
        });
        assertThat(IntStream.rangeClosed(150, 282).mapToDouble(curve::density).sum())
                .isCloseTo(curve.passedBy(282.5), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"0.05, 2", "3, 0.5", "6, Infinity", "40, 2", "40, Infinity", "20000, 50"})
    void countsHaveTheirMeanAndVariance(double mean, double r) {
        UniformRandomProvider random = Forecast.random(0);
        double[] counts = DoubleStream.generate(() -> (double) NegativeBinomial.draw(mean, r, random))
                .limit(100_000)
                .toArray();
        double variance = mean + mean * mean / r;
        assertThat(StatUtils.mean(counts)).isCloseTo(mean, within(4 * Math.sqrt(variance / counts.length)));
        assertThat(StatUtils.variance(counts)).isCloseTo(variance, withinPercentage(6));
    }

    /** The reference weighs plain draws from the prior by the negative binomial as textbooks write it. */
    @Test
    void agreesWithImportanceSampling() {
        LocalDate asOf = CALENDAR.date(2026, 125);
        List<DailyCount> soFar =
                SEASON.stream().filter(count -> !count.date().isAfter(asOf)).toList();
        var t = TDistribution.of(10).createSampler(Forecast.random(9));
        Forecast forecast = Forecast.of(years(0), SEASON, asOf);
        Estimate share = forecast.sharePassed();
        double[] limits = {
            share.uncertainty().lower(), share.value(), share.uncertainty().upper()
        };
        double[] below = new double[3];
        double all = 0;
        for (int i = 0; i < 100_000; i++) {
            RunCurve curve = new RunCurve(130 + 5 * t.sample(), 8 + 1.5 * t.sample(), 12 + 2 * t.sample());
            double level = Math.exp(6 + 0.8 * t.sample());
            double weight = Math.min(curve.left(), curve.right()) <= 0 ? 0 : 1;
            for (DailyCount count : soFar) {
                double m = level * count.effort() * curve.density(CALENDAR.day(count.date()));
                weight *= weight == 0
                        ? 0
                        : Math.pow(DISPERSION / (DISPERSION + m), DISPERSION)
                                * Math.pow(m / (DISPERSION + m), (double) count.fish());
            }
            all += weight;
            for (int k = 0; k < 3 && weight > 0; k++) {
                below[k] += curve.passedBy(125.5) < limits[k] ? weight : 0;
            }
        }
        assertThat(below[0] / all).isCloseTo(0.025, within(0.015));
        assertThat(below[1] / all).isCloseTo(0.5, within(0.05));
        assertThat(below[2] / all).isCloseTo(0.975, within(0.015));
    }

    @Test
    void beginsAtThePastSeasonsAndClosesInOnTheTruth() {
        Result before = result(years(0), 60, null);
        assertThat(value(before, "peak")).isCloseTo(130, within(0.6));
        assertThat(value(before, "full_catch")).isCloseTo(Math.exp(6), withinPercentage(10));
        assertThat(before.warnings()).singleElement().asString().contains("past seasons alone");
        Result after = result(years(0), 165, null);
        assertThat(value(after, "end")).isCloseTo(TRUTH.dayOf(0.95), within(2.5));
        // Half the effort was lost on every other day.
        assertThat(value(after, "full_catch")).isCloseTo(value(after, "catch") / 0.75, withinPercentage(8));
        assertThat(width(after, "full_catch")).isLessThan(width(before, "full_catch") / 5);
        assertThat(after.warnings()).isEmpty();
    }

    @Test
    void laterCountsAndOtherSeasonsAreNotSeen() {
        LocalDate asOf = CALENDAR.date(2026, 128);
        List<DailyCount> others = new ArrayList<>(
                SEASON.stream().filter(count -> !count.date().isAfter(asOf)).toList());
        others.add(new DailyCount(asOf.minusYears(1), "trap", 9999, 1));
        assertThat(Forecast.of(years(0), others, asOf).peak())
                .isEqualTo(Forecast.of(years(0), SEASON, asOf).peak());
    }

    @Test
    void aRunThatHasNotComeIsNotSimplyTakenToBeLate() {
        Result.Builder result = new Result.Builder(Forecast.MODEL, "");
        List<DailyCount> none = SEASON.stream()
                .map(count -> new DailyCount(count.date(), count.gear(), 0, 1))
                .toList();
        Forecast.of(years(0), none, CALENDAR.date(2026, 140)).addTo(result, null);

        assertThat(result.build().warnings().get(0))
                .contains("In a usual season 77% of the run has passed", "weak instead");
        assertThat(result(years(0), 140, null).warnings()).noneMatch(warning -> warning.contains("weak"));
    }

    @Test
    void countsThatComeInSpellsWidenTheLimits() {
        assertThat(width(result(years(0.7), 145, null), "peak"))
                .isGreaterThan(1.2 * width(result(years(0), 145, null), "peak"));
    }

    @Test
    void marksTurnTheCatchIntoARun() {
        long caught = Math.round(value(result(years(0), 140, null), "catch"));
        Stratum tenth = new Stratum("1", null, null, null, null, 5000, 5000, 0, caught, 500);
        Result result =
                result(years(0), 140, Expansion.of(List.of(tenth), stratum -> 1).orElseThrow());
        assertThat(value(result, "total")).isCloseTo(10 * value(result, "full_catch"), withinPercentage(3));
        // Marks that met a half cone: at full effort the trap would catch a fifth.
        assertThat(value(
                        result(
                                years(0),
                                140,
                                Expansion.of(List.of(tenth), stratum -> 0.5).orElseThrow()),
                        "total"))
                .isCloseTo(5 * value(result, "full_catch"), withinPercentage(3));
        assertThat(Expansion.of(List.of(new Stratum("1", null, null, null, null, 50, 50, 0, caught, 0)), stratum -> 1))
                .isEmpty();
    }

    @Test
    void aSeasonLikeNoOtherIsSaidToBe() {
        Result.Builder result = new Result.Builder("test", "Test");
        Forecast.of(
                        years(0),
                        SEASON.stream()
                                .map(count -> new DailyCount(
                                        count.date(),
                                        "trap",
                                        Math.round(300 * FULL_CATCH * TRUTH.density(CALENDAR.day(count.date()))),
                                        1))
                                .toList(),
                        CALENDAR.date(2026, 150))
                .addTo(result, null);
        assertThat(result.build().warnings()).anyMatch(warning -> warning.contains("catch is unlike past seasons'"));
    }

    private static BetweenYears years(double persistence) {
        return new BetweenYears(
                CALENDAR,
                List.of(2020, 2021, 2022, 2023, 2024),
                new Range(130, 5, 10),
                new Range(8, 1.5, 10),
                new Range(12, 2, 10),
                null,
                false,
                List.of(new BetweenYears.Gear("trap", new Range(6, 0.8, 10))),
                false,
                DISPERSION,
                persistence);
    }

    private static List<DailyCount> season() {
        UniformRandomProvider random = Forecast.random(5);
        return IntStream.rangeClosed(105, 165)
                .mapToObj(day -> {
                    double effort = day % 2 == 0 ? 1 : 0.5;
                    return new DailyCount(
                            CALENDAR.date(2026, day),
                            "trap",
                            NegativeBinomial.draw(FULL_CATCH * effort * TRUTH.density(day), DISPERSION, random),
                            effort);
                })
                .toList();
    }

    private static Result result(BetweenYears years, int day, Expansion expansion) {
        Result.Builder result = new Result.Builder("test", "Test");
        Forecast.of(years, SEASON, CALENDAR.date(2026, day)).addTo(result, expansion);
        return result.build();
    }

    private static double value(Result result, String key) {
        return result.estimate(key).orElseThrow().value();
    }

    private static double width(Result result, String key) {
        Estimate.Uncertainty limits = result.estimate(key).orElseThrow().uncertainty();
        return limits.upper() - limits.lower();
    }
}
