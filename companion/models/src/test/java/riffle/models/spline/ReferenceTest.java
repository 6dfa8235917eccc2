package riffle.models.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static riffle.models.spline.Fits.cell;
import static riffle.models.spline.Fits.fit;

import java.util.List;
import org.junit.jupiter.api.Test;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Result;
import riffle.models.likelihood.Logit;
import riffle.models.spline.SplineSettings.Delay;

/**
 * Real seasons against three outside fits: BTSPAS 2024.11.1's model run in JAGS, the figures printed in its vignettes,
 * and a separate C++ sampler of the same equations. Each row is mean, SD, 2.5%, 50%, 97.5% and effective draws.
 */
class ReferenceTest {
    @Test
    void junctionCity() {
        Result result = fit(RealSeasons.junctionCity(), RealSeasons.junctionCitySettings());

        assertMatches("JAGS", result, "unmarked", 5_798_450, 493_802, 5_093_400, 5_717_580, 6_992_540, 2_204);
        assertMatches("vignette", result, "unmarked", 5_784_225, 520_651, 5_040_625, 5_715_267, 6_899_136, 500);
        assertMatches("C++", result, "unmarked", 5_790_654, 484_721, 5_088_836, 5_711_233, 6_968_682, 50_854);
        assertThat(cell(result, "strata", "9", "estimate")).isCloseTo(75_856, withinPercentage(8));
        assertThat(cell(result, "strata", "11", "estimate")).isCloseTo(34_276, withinPercentage(8));
        assertThat(cell(result, "strata", "41", "estimate")).isCloseTo(663_774, withinPercentage(8));
        assertThat(cell(result, "passage", "0.1", "mean")).isCloseTo(20.85, within(0.3));
        assertThat(cell(result, "passage", "0.5", "mean")).isCloseTo(30.22, within(0.5));
        assertThat(cell(result, "passage", "0.9", "mean")).isCloseTo(42.65, within(0.05));
    }

    @Test
    void junctionCitysInterceptPrior() {
        SplineSeason season = new SplineSeason(
                RealSeasons.junctionCity(), RealSeasons.junctionCitySettings().build());

        assertThat(Logit.of(season.pooledEfficiency())).isCloseTo(-2.9606, within(1e-4));
        assertThat(season.interceptSd()).isCloseTo(0.9614, within(1e-4));
    }

    @Test
    void junctionCityWithNothingDroppedDoublesAndPointsAtWeek41() {
        Result result = fit(RealSeasons.junctionCity(), SplineSettings.builder().jumps(List.of("22", "39")));

        assertThat(result.estimate("unmarked").orElseThrow().value()).isCloseTo(12.0e6, withinPercentage(2));
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("Stratum 41 has an efficiency"));
    }

    @Test
    void junctionCityWithFlow() {
        Result result = fit(
                RealSeasons.junctionCity(),
                RealSeasons.junctionCitySettings().covariates(List.of("log_flow", "log_flow2")));

        assertMatches("vignette", result, "unmarked", 5_799_235, 496_357, 5_075_722, 5_712_447, 7_090_586, 730);
        assertMatches("C++", result, "unmarked", 5_800_777, 499_459, 5_086_220, 5_718_894, 7_002_560, 25_188);
    }

    @Test
    void englishman() {
        Result result = fit(RealSeasons.englishman(), SplineSettings.builder());

        assertMatches("JAGS", result, "unmarked", 37_642, 4_390, 31_747, 36_823, 48_138, 5_953);
        assertMatches("C++", result, "unmarked", 37_599, 4_244, 31_772, 36_839, 47_972, 76_902);
        assertThat(result.estimate("total").orElseThrow().sampled().mean()).isCloseTo(40_912, withinPercentage(1));
    }

    @Test
    void conneWithFreeFormDelays() {
        Result result = fit(RealSeasons.conne(), SplineSettings.builder().delay(Delay.FREE_FORM));

        assertMatches("vignette", result, "unmarked", 70_232, 3_378, 64_109, 70_115, 77_371, 850);
        assertMatches("C++", result, "unmarked", 70_639, 3_386, 64_367, 70_514, 77_652, 2_950);
    }

    @Test
    void conneWithLogNormalDelays() {
        Result result = fit(
                RealSeasons.conne(),
                SplineSettings.builder().delay(Delay.LOG_NORMAL).dropTrials(List.of("1987-04-27")));

        assertMatches("vignette", result, "unmarked", 70_750, 2_982, 65_330, 70_648, 76_903, 1_500);
    }

    @Test
    void junctionCityWildAndHatchery() {
        Result result =
                fit(RealSeasons.junctionCityClips(), SplineSettings.builder().clipFraction(0.25));

        assertMatches("C++", result, "wild", 800_952, 69_221, 694_591, 792_098, 961_256, 15_627);
        assertMatches("C++", result, "hatchery", 2_191_022, 145_952, 1_934_823, 2_180_597, 2_508_035, 24_987);
    }

    /**
     * Within 3.5 Monte Carlo standard errors of the two fits together. That of a quantile is √(q(1-q)/n) over the
     * density there, which is taken as normal with the spread seen on that side of the median.
     */
    private static void assertMatches(
            String source,
            Result result,
            String key,
            double mean,
            double sd,
            double lower,
            double median,
            double upper,
            double ess) {
        Estimate found = result.estimate(key).orElseThrow();
        double error = 3.5 * Math.sqrt(1 / ess + 1 / found.sampled().ess());

        assertThat(Fits.converged(result)).isTrue();
        assertThat(found.sampled().mean()).as("%s mean", source).isCloseTo(mean, within(error * sd));
        assertThat(found.value()).as("%s median", source).isCloseTo(median, within(1.25 * error * sd));
        assertThat(found.uncertainty().lower())
                .as("%s lower", source)
                .isCloseTo(lower, within(2.67 * error * (median - lower) / 1.96));
        assertThat(found.uncertainty().upper())
                .as("%s upper", source)
                .isCloseTo(upper, within(2.67 * error * (upper - median) / 1.96));
        // Long upper tails make the SD about twice as noisy as a normal's.
        assertThat(found.uncertainty().se()).as("%s SD", source).isCloseTo(sd, within(1.5 * error * sd));
    }
}
