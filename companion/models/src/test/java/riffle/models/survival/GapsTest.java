package riffle.models.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static riffle.models.survival.Fits.number;
import static riffle.models.survival.Fits.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import riffle.estimates.result.Result;

/** Stations that heard nothing, fish lost on capture, and occasions on which some fish were not looked for. */
class GapsTest {
    @Test
    void theSegmentsAroundAStationThatHeardNothingAreNotToldApart() {
        Result result = Fits.result(Fits.histories("1011 30", "1010 20", "1001 10", "1000 40"), "seg", "s");

        assertThat(rows(result, "survival").subList(0, 2)).allMatch(row -> row.get("value") == null);
        assertThat(rows(result, "survivorship").get(0)).containsEntry("note", "not estimable");
        assertThat(number(rows(result, "survivorship").get(1), "value")).isCloseTo(0.5 / 0.75, within(1e-4));
        assertThat(result.warnings().get(0)).contains("No fish was detected at occasion 2", "p:2=0");
    }

    @Test
    void theLastStationThatHeardFishIsLikeTheLastOfAll() {
        Histories fish = Fits.histories("11100 30", "11000 20", "10100 10", "10000 40");
        Result result = Fits.result(fish, "seg", "s");

        assertThat(rows(result, "survival").get(1)).containsEntry("note", "survival × detection");
        assertThat(number(rows(result, "survival").get(1), "value")).isCloseTo(0.6, within(1e-4));
        assertThat(rows(result, "survivorship").subList(1, 4)).allMatch(row -> row.get("value") == null);
        assertThat(Fits.result(fish, "", "")
                        .estimate("survivorship")
                        .orElseThrow()
                        .label())
                .endsWith("occasion 2");
        // Where detection is known from the stations above, no fish heard does mean none alive.
        assertThat(rows(Fits.result(fish, "seg", "1"), "survivorship").get(2)).containsEntry("value", 0.0);
    }

    /** Jolly's estimate of the marks alive is m + R z / r, where R counts only those released again. */
    @Test
    void fishLostOnCaptureAreNoDeaths() {
        Result result = Fits.result(Fits.histories("111 30", "110 20", "110 -10", "101 10", "100 30"), "seg", "s");

        assertThat(number(rows(result, "survival").get(0), "value"))
                .isCloseTo((60 + 50 * 10 / 30.0) / 100, within(1e-6));
        assertThat(number(rows(result, "survival").get(1), "value")).isCloseTo(30 / 50.0, within(1e-6));
        assertThat(statistic(result, "n_eff")).isEqualTo(150);
        assertThat(statistic(result, "deviance")).isCloseTo(0, within(1e-6));
    }

    /** The fish with a dot reach the end as often as the rest, so they change no estimate. */
    @Test
    void aDotIsNoMiss() {
        Result result =
                Fits.result(Fits.histories("1.1 16", "1.0 24", "111 30", "110 20", "101 10", "100 40"), "seg", "s");

        assertThat(number(rows(result, "detection").get(0), "value")).isCloseTo(0.75, within(1e-6));
        assertThat(number(rows(result, "survival").get(0), "value")).isCloseTo(0.5 / 0.75, within(1e-6));
        assertThat(statistic(result, "deviance")).isCloseTo(0, within(1e-6));
    }

    @Test
    void withLossesAndDotsTheTruthIsRecoveredAndTheFitIsGood() {
        int studies = 20;
        double phi = 0;
        double chiSquare = 0;
        double df = 0;
        double deviance = 0;
        double simulated = 0;
        for (int seed = 0; seed < studies; seed++) {
            Histories fish = simulated(new SplittableRandom(seed));
            Result result = Fits.result(fish, "1", "1");
            phi += result.estimate("phi").orElseThrow().value() / studies;
            chiSquare += statistic(result, "gof_chi2");
            df += statistic(result, "gof_df");
            Overdispersion found = Overdispersion.of(
                    fish, new FixedCells(fish, List.of()), Group.by(List.of(), fish), 10, seed, share -> {});
            deviance += found.deviance();
            simulated += found.simulatedMean();
        }

        assertThat(phi).isCloseTo(0.8, within(0.008));
        assertThat(chiSquare / df).isBetween(0.7, 1.25);
        assertThat(deviance / simulated).isBetween(0.85, 1.15);
    }

    /** Survival 0.8 and detection 0.6. A third of those seen at occasion 3 are lost, and half are not looked for at 4. */
    private static Histories simulated(SplittableRandom random) {
        List<History> fish = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            StringBuilder digits = new StringBuilder(i % 3 == 0 ? "01" : "1");
            boolean lost = false;
            for (boolean alive = true; digits.length() < 6; ) {
                alive &= !lost && random.nextDouble() < 0.8;
                boolean seen = alive && random.nextDouble() < 0.6;
                lost |= seen && digits.length() == 2 && random.nextInt(3) == 0;
                digits.append(digits.length() == 3 && i % 2 == 0 ? '.' : seen ? '1' : '0');
            }
            fish.add(new History(digits.toString(), lost ? -1 : 1, "fish " + i));
        }
        return Histories.of(fish, Map.of());
    }

    private static double statistic(Result result, String key) {
        return result.fit().stream()
                .filter(each -> each.key().equals(key))
                .findFirst()
                .orElseThrow()
                .value();
    }
}
