package riffle.models.residual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Result;
import riffle.models.residual.DetectionCurves.Band;
import riffle.models.residual.DetectionIndex.Heard;
import riffle.models.residual.DetectionIndex.Value;

class ResidualTest {
    private static final Instant NOON = Instant.parse("2008-06-01T12:00:00Z");

    /** Table 20 of Melnychuk et al. (2009), in which p* is rounded. */
    @Test
    void theRatesAreThePapers() {
        ResidualRate wild = new ResidualRate(List.of(new Band(0.47, 0.26, 0.70)), 100);
        ResidualRate hatchery = new ResidualRate(
                List.of(
                        new Band(0.22, 0.08, 0.53),
                        new Band(0.58, 0.26, 0.85),
                        new Band(0.85, 0.61, 0.96),
                        new Band(0.83, 0.62, 0.94)),
                98);
        assertThat(wild.residuals()).isCloseTo(2.14, withinPercentage(2));
        assertThat(hatchery.residuals()).isCloseTo(8.66, withinPercentage(2));
        assertThat(figures(wild)).containsExactly(new double[] {0.02, 0.01, 0.04}, within(0.005));
        assertThat(figures(hatchery)).containsExactly(new double[] {0.09, 0.05, 0.20}, within(0.005));
        assertThat(figures(hatchery.without(0))).containsExactly(new double[] {0.04, 0.03, 0.07}, within(0.005));
    }

    /** Garwood's limits for a Poisson count of 3, and of 0. */
    @Test
    void withCertainDetectionTheLimitsAreThoseOfTheCount() {
        Estimate.Uncertainty three =
                new ResidualRate(Collections.nCopies(3, new Band(1, 1, 1)), 100).uncertainty(1, 0.95);
        assertThat(new double[] {three.lower(), three.upper()})
                .containsExactly(new double[] {0.006187, 0.087673}, within(1e-6));
        assertThat(new ResidualRate(List.of(), 100).uncertainty(2, 0.95).upper())
                .isCloseTo(2 * 0.036889, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "presence per tag, 1 0 0 0",
        "presence per pass, 1 0",
        "presence per set, 0.5",
        "share_detected per tag, 0.3 0 0 0",
        "share_detected per pass, 0.15 0",
        "share_time per pass, 0.4",
        "share_time per set, 0.4",
        "detections_per_sync per set, 0.5",
        "detections_per_8_pulses per set, 0.25"
    })
    void indicesAreAsDefined(String index, String expected) {
        List<String> tags = List.of("a", "b");
        List<Heard> passes = List.of(
                new Heard(
                        new TestPass("s", NOON, NOON.plusSeconds(200), tags, 20, new TestPass.Counters(3, 6, 96)),
                        0,
                        1,
                        List.of(List.of(NOON.plusSeconds(20), NOON.plusSeconds(40), NOON.plusSeconds(100)), List.of())),
                new Heard(
                        new TestPass("s", NOON.plusSeconds(900), NOON.plusSeconds(1100), tags, 20, null),
                        0,
                        1,
                        List.of(List.of(), List.of())));
        assertThat(DetectionIndex.parse(index).values(passes).stream()
                        .mapToDouble(Value::index)
                        .toArray())
                .containsExactly(
                        Stream.of(expected.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-12));
    }

    /** Against statsmodels 0.15.0's OLS. */
    @Test
    void theRegressionsAreOrdinaryLeastSquares() {
        Calibration lines = calibration();
        assertThat(new double[] {
                    lines.b8(),
                    lines.firstRSquared(),
                    lines.fittedSe(1, 1.5),
                    lines.b9(),
                    lines.b10(),
                    lines.secondRSquared(),
                    lines.logitPSe(-2)
                })
                .containsExactly(
                        new double[] {-3.371649, 0.760935, 0.433870, 2.921297, 1.084001, 0.977084, 0.095276},
                        within(1e-5));
    }

    @Test
    void theBandCombinesAllThreeErrors() {
        Calibration lines = calibration();
        double x = lines.fitted(0, 1.2);
        double sd = Math.sqrt(
                Math.pow(lines.b10() * lines.fittedSe(0, 1.2), 2) + Math.pow(lines.logitPSe(x), 2) + Math.pow(0.4, 2));
        Band band = new DetectionCurves(lines, ResidualSettings.USUAL, 1).at(0, 1.2);
        double width = Math.log(band.upper() / (1 - band.upper())) - Math.log(band.lower() / (1 - band.lower()));
        assertThat(width).isCloseTo(2 * 1.96 * sd, withinPercentage(4));
        assertThat(lines.runSe(2)).as("a station with no SE takes the largest").isEqualTo(0.6);
    }

    /** Against statsmodels 0.15.0's MixedLM, by REML. */
    @Test
    void theBroodstockLineIsTheMixedModels() {
        double[] wild = {9, 11, 14, 20, 16, 23, 4, 3, 7};
        List<BroodstockRatio.Scaled> rows = new ArrayList<>();
        for (int pair = 0; pair < wild.length; pair++) {
            rows.add(new BroodstockRatio.Scaled("L" + pair / 3, "P" + pair, 0, wild[pair]));
            rows.add(
                    new BroodstockRatio.Scaled("L" + pair / 3, "P" + pair, 0.5, wild[pair] * (0.7 + 0.1 * (pair % 2))));
            rows.add(new BroodstockRatio.Scaled("L" + pair / 3, "P" + pair, 1, 1));
        }
        BroodstockRatio fit = BroodstockRatio.of(rows).orElseThrow();
        assertThat(new double[] {fit.a(), fit.seA(), fit.b(), fit.seB()})
                .containsExactly(new double[] {12.7259, 2.7304, -10.8889, 1.7292}, within(2e-3));
        assertThat(new BroodstockRatio(12, 14.1, 4.1, -13.0, 5.9).ratio()).isCloseTo(12.8, within(0.05));
    }

    @Test
    void publishedRatesAreConvertedAndPairsScaled() {
        List<PublishedRate> rates = List.of(
                new PublishedRate("A", "Keogh", "Keogh", "Multiple-pass", 0.10, "1", 0.0),
                new PublishedRate("A", "Keogh", "Keogh", "Multiple-pass", 0.02, "1", 1.0),
                new PublishedRate("B", "Snake", "Snake", "Mark-recapture", 0.03, "", null),
                new PublishedRate("C", "Snake", "Snake", "Snorkel index", 0.9, "", null));
        Result.Builder result = new Result.Builder("", "");
        Literature.addTo(result, rates);
        List<Object> all = result.build().tables().get(0).rows().get(0);
        assertThat(all.get(2)).isEqualTo(3);
        assertThat((double) all.get(3)).isCloseTo(0.05, within(1e-12));
        assertThat((double) all.get(5)).isCloseTo((0.128 + 0.0256 + 0.03) / 3, within(1e-12));
        assertThat(BroodstockRatio.scaled(rates))
                .extracting(row -> Math.round(row.rate()))
                .containsExactly(5L, 1L);
    }

    private static Calibration calibration() {
        return Calibration.of(
                        DetectionIndex.USUAL,
                        List.of(
                                new Value(0, 1.0, 0.20),
                                new Value(0, 1.3, 0.12),
                                new Value(0, 1.6, 0),
                                new Value(1, 0.9, 0.45),
                                new Value(1, 1.2, 0.30),
                                new Value(1, 1.7, 0.10),
                                new Value(2, 1.1, 0.08),
                                new Value(2, 1.4, 0.05)),
                        List.of(
                                new RunDetection(0, 1.1, 0.70, 0.3), new RunDetection(0, 1.5, 0.35, 0.5),
                                new RunDetection(1, 1.1, 0.92, 0.6), new RunDetection(1, 1.5, 0.66, 0.6)))
                .orElseThrow();
    }

    private static double[] figures(ResidualRate rate) {
        return new double[] {rate.rate(), rate.lowerByDetection(), rate.upperByDetection()};
    }
}
