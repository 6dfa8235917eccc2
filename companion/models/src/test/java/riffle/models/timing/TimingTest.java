package riffle.models.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.estimates.forecast.DailyCount;
import riffle.estimates.forecast.NegativeBinomial;
import riffle.estimates.forecast.RunCurve;
import riffle.estimates.result.Result;
import riffle.models.sampling.Progress;
import riffle.protocol.trap.RunCalendar;

class TimingTest {
    private static final TimingSettings QUICK = new TimingSettings(Shape.ASYMMETRIC, Map.of(), 400, 1);
    private static final SimulatedRun WEIR =
            new SimulatedRun(new SimulatedRun.Design(8, 5, 6, 9, 200_000, List.of(0.9), 20), 1);
    private static final TimingFit WEIR_FIT =
            TimingFit.of(new Catches(WEIR.counts, SeasonStart.found(WEIR.counts), WEIR.returns), QUICK, Progress.NONE);

    @Test
    void aWeirWithThousandsADayAcrossNewYearGivesEachSeasonsTrueCurve() {
        assertThat(StatUtils.max(WEIR_FIT.catches.fish)).isGreaterThan(10_000);
        assertThat(WEIR_FIT.trusted()).isTrue();
        assertThat(WEIR_FIT.catches.seasons).containsExactlyElementsOf(WEIR.curves.keySet());
        for (int year = 0; year < WEIR_FIT.catches.years(); year++) {
            int y = year;
            assertThat(WEIR_FIT.posterior.of(draw -> draw.curves[y].dayOf(0.5)).median())
                    .isCloseTo(WEIR.curves.get(WEIR_FIT.catches.seasons.get(y)).dayOf(0.5), within(1.0));
        }
        assertThat(WEIR_FIT.posterior.of(draw -> draw.dispersion).median()).isCloseTo(20, withinPercentage(25));
        Result result = result(WEIR_FIT::addTo);
        assertThat(result.warnings()).isEmpty();
        assertThat(result.listed().get(0).shownValue()).matches("\\d+ Jan");
        assertThat(result.listed().get(0).shownUncertainty()).containsPattern("\\d+ (Dec|Jan) to \\d+ Jan");
        assertThat(result.lead()).containsPattern("from \\d+ Dec to \\d+ Jan");
    }

    @Test
    void aRunCutInTwoAtNewYearGivesNoForecast() {
        assertThatThrownBy(() -> TimingFit.checkForecastable(
                        new Catches(WEIR.counts, SeasonStart.given(1, WEIR.counts), Map.of()), Shape.ASYMMETRIC))
                .hasMessageContaining("under way on 1 Jan");
    }

    @Test
    void aBoundOnDispersionThatBitesIsSaidTo() {
        TimingSettings bounded = new TimingSettings(Shape.NORMAL, Map.of(Prior.MAX_DISPERSION, 2.0), 400, 1);
        assertThat(result(TimingFit.of(WEIR_FIT.catches, bounded, Progress.NONE)::addTo)
                        .warnings())
                .anyMatch(warning -> warning.contains("presses against its bound of 2"));
    }

    @Test
    void effortThatRisesThroughTheSeasonDoesNotMakeTheRunLate() {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
        RunCurve truth = new RunCurve(130, 8, 12);
        List<DailyCount> counts = new ArrayList<>();
        for (int year = 2001; year <= 2006; year++) {
            for (int day = 100; day <= 170; day++) {
                double effort = Math.exp((day - 135) / 20.0);
                counts.add(new DailyCount(
                        LocalDate.ofYearDay(year, day),
                        "trap",
                        NegativeBinomial.draw(3000 * effort * truth.density(day), 5, random),
                        effort));
            }
        }
        assertThat(median(counts)).isCloseTo(truth.dayOf(0.5), within(1.0));
        assertThat(median(counts.stream()
                        .map(count -> new DailyCount(count.date(), count.gear(), count.fish(), 1))
                        .toList()))
                .isGreaterThan(truth.dayOf(0.5) + 3);
    }

    @ParameterizedTest
    @CsvSource({
        "2001-08-01, 120, 1",
        "2001-01-10, 150, 1",
        "2001-11-15, 120, 4",
        "2001-09-01, 123, 2",
        "2001-03-01, 270, 1"
    })
    void seasonsAreCutWhereNobodyFished(LocalDate first, int days, int month) {
        List<DailyCount> counts = first.datesUntil(first.plusDays(days))
                .map(date -> new DailyCount(date, "net", 1, 1))
                .toList();
        RunCalendar calendar = SeasonStart.found(counts);
        assertThat(calendar.startMonth()).isEqualTo(month);
        assertThat(counts)
                .map(count -> calendar.day(count.date()))
                .isEqualTo(IntStream.range(0, days)
                        .mapToObj(i -> first.getDayOfYear() + i)
                        .toList());
    }

    @Test
    void aTrapFishedAllYearIsCutWhereTheCatchIsLowest() {
        assertThat(SeasonStart.found(LocalDate.of(2001, 1, 1)
                                .datesUntil(LocalDate.of(2003, 1, 1))
                                .map(date -> new DailyCount(date, "trap", Math.abs(date.getDayOfYear() - 213), 1))
                                .toList())
                        .startMonth())
                .isEqualTo(8);
    }

    /** The outlier figures are those that R's binom.test gave for the reference fits; the other is from its ks.test. */
    @Test
    void theResidualTestsMatchR() {
        assertThat(Residuals.outliers(5, 4259).p()).isCloseTo(0.301, within(5e-4));
        assertThat(Residuals.outliers(6, 1368).p()).isCloseTo(0.0593, within(5e-5));
        assertThat(Residuals.outliers(24, 4259).p()).isCloseTo(9.87e-6, within(5e-9));
        assertThat(Residuals.uniformity(IntStream.rangeClosed(1, 500)
                                .mapToDouble(i -> Math.pow(i / 501.0, 1.15))
                                .toArray())
                        .p())
                .isCloseTo(0.127, within(1e-3));
    }

    @Test
    void exposureCarriesTheCurveByTheTimeItTakesToSwim() {
        LocalDateTime newYear = LocalDateTime.parse("2030-01-01T00:00");
        // 100 km at 20 a day and 30 at 10 is 8 days, and the fishery takes 2 to cross. 1 January is day 366.
        Opening atSea = new Opening("Sea", newYear.minusDays(4), newYear.minusDays(1), null, 100, 30, 0, 40);
        Opening above = new Opening("Canyon", newYear.plusDays(9), newYear.plusDays(12), null, 0, 0, 50, 10);
        assertThat(exposure(Map.of(), atSea)).isCloseTo(passing(361.5 + 8, 364.5 + 10), within(1e-9));
        assertThat(exposure(Map.of(), above)).isCloseTo(passing(374.5 - 6, 377.5 - 5), within(1e-9));
        assertThat(exposure(Map.of(), atSea, above)).isCloseTo(passing(368.5, 374.5), within(1e-9));
    }

    @Test
    void aRouteTakesItsShareAndBothRoutesTakeAll() {
        LocalDateTime start = LocalDateTime.parse("2029-09-01T00:00");
        Opening north = new Opening("North", start, start.plusDays(250), "North", 100, 0, 0, 0);
        Opening south = new Opening("South", start, start.plusDays(250), "south", 100, 0, 0, 0);
        assertThat(exposure(Map.of(), north)).isCloseTo(0.5, within(0.03));
        assertThat(exposure(Map.of("north", 30.0, "south", 10.0), north)).isCloseTo(0.75, within(0.01));
        assertThat(exposure(Map.of(), north, south)).isCloseTo(1, within(1e-3));
        assertThatThrownBy(() -> exposure(Map.of("south", 2.0, "west", 1.0), north))
                .hasMessageContaining("\"North\" has no weight");
    }

    @Test
    void aFitCanBeCancelled() {
        Progress stop = new Progress() {
            @Override
            public void report(long done, long planned) {}

            @Override
            public boolean cancelled() {
                return true;
            }
        };
        assertThatThrownBy(() -> Hindcast.addTo(new Result.Builder("test", "Test"), WEIR_FIT, stop))
                .isInstanceOf(CancellationException.class);
    }

    private static double median(List<DailyCount> counts) {
        return TimingFit.of(new Catches(counts, SeasonStart.found(counts), Map.of()), QUICK, Progress.NONE)
                .day(0.5)
                .median();
    }

    private static double exposure(Map<String, Double> routes, Opening... openings) {
        Exposure exposure =
                new Exposure(List.of(openings), new Speeds(List.of(20.0)), new Speeds(List.of(10.0)), routes);
        return result(builder -> exposure.addTo(builder, WEIR_FIT))
                .estimate("exposure")
                .orElseThrow()
                .sampled()
                .mean();
    }

    private static double passing(double from, double to) {
        return WEIR_FIT.posterior
                .of(draw -> draw.next.passedBy(to) - draw.next.passedBy(from))
                .mean();
    }

    private static Result result(Consumer<Result.Builder> work) {
        Result.Builder result = new Result.Builder("test", "Test");
        work.accept(result);
        return result.build();
    }
}
