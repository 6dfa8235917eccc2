package riffle.models.spline;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import riffle.models.spline.SplineSettings.Delay;
import riffle.protocol.record.BadInputException;

class BadSeasonTest {
    private static final SplineStratum GOOD = new SplineStratum("3", 100, 10, 50L);

    @Test
    void impossibleCounts() {
        refuses(
                new SplineStratum("3", 100, 101, 50L),
                SplineSettings.builder(),
                "Stratum 3 has more recaptures (101) than marks released (100)");
        refuses(
                new SplineStratum("3", 100, 10, -1L),
                SplineSettings.builder(),
                "Stratum 3 has a count that is negative");
        refuses(new SplineStratum("2", 100, 10, 50L), SplineSettings.builder(), "Stratum 2 appears twice");
        refuses(
                stratum(List.of(5L, 1L), 50L, null, 1),
                SplineSettings.builder().delay(Delay.FREE_FORM),
                "Stratum 3 has recaptures 1 stratum later");
        refuses(
                stratum(List.of(5L), 50L, null, 1.5),
                SplineSettings.builder(),
                "Stratum 3 has 1.5 as its share sampled");
        refuses(
                stratum(List.of(0L), 50L, null, 0),
                SplineSettings.builder(),
                "Stratum 3 has a catch, though its share sampled is 0");
        refuses(
                stratum(List.of(5L), null, null, 0),
                SplineSettings.builder(),
                "Stratum 3 has marks recaptured in stratum 3, whose share sampled is 0");
    }

    @Test
    void settingsThatDoNotSuitTheSeason() {
        refuses(
                GOOD,
                SplineSettings.builder().jumps(List.of("9")),
                "There is no stratum 9 to jump after. The strata run from 1 to 3");
        refuses(GOOD, SplineSettings.builder().jumps(List.of("3")), "Stratum 3 is the last");
        refuses(
                GOOD,
                SplineSettings.builder().dropTrials(List.of("1", "2", "3")),
                "No trial that is used has a recapture");
        refuses(
                GOOD,
                SplineSettings.builder().dropCatch(List.of("1", "2", "3")),
                "No stratum that is used has any unmarked fish");
        refuses(
                GOOD,
                SplineSettings.builder().jumps(List.of("1")).dropCatch(List.of("3")),
                "Stratum 3 has no count, and cannot be filled in");
        refuses(GOOD, SplineSettings.builder().covariates(List.of("flow")), "Stratum 3 has no usable value for flow");
        refuses(
                stratum(List.of(5L), 50L, null, 1),
                SplineSettings.builder().covariates(List.of("flow")),
                "flow is the same in every trial");
    }

    @Test
    void clipsThatCannotBeUsed() {
        refuses(GOOD, SplineSettings.builder().clipFraction(0.25), "No stratum has clipped fish");
        refuses(
                GOOD,
                SplineSettings.builder().clipFraction(0.25).hatcheryFrom("2"),
                "Stratum 3 has a catch but no count of clipped fish");
        refuses(
                stratum(List.of(5L), 50L, 60L, 1),
                SplineSettings.builder().clipFraction(0.25),
                "Stratum 3 has more clipped fish than");
        refuses(
                stratum(List.of(5L), 50L, 6L, 1),
                SplineSettings.builder().clipFraction(0.25).jumps(List.of("1")),
                "comes before hatchery fish arrive");
        refuses(GOOD, SplineSettings.builder().hatcheryFrom("2"), "needs the clip fraction");
        assertThatThrownBy(() -> SplineSettings.builder().clipFraction(25))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("not 25.0");
    }

    @Test
    void tooFewStrata() {
        assertThatThrownBy(
                        () -> Spline.of(List.of(GOOD), SplineSettings.builder().build()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("at least 2 strata");
    }

    private static SplineStratum stratum(List<Long> recaptured, Long unmarked, Long clipped, double sampled) {
        return new SplineStratum("3", 100, recaptured, unmarked, clipped, sampled, Map.of("flow", 2.0));
    }

    private static void refuses(SplineStratum last, SplineSettings.Builder settings, String message) {
        List<SplineStratum> strata = List.of(
                new SplineStratum("1", 100, List.of(10L), 40L, 0L, 1, Map.of("flow", 2.0)),
                new SplineStratum("2", 100, List.of(12L), 90L, 0L, 1, Map.of("flow", 2.0)),
                last);
        assertThatThrownBy(() -> Spline.of(strata, settings.build()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
