package riffle.models.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static riffle.models.survival.Fits.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures of Melnychuk et al. (2009) that follow from what they print. The paper does not give its histories. */
class CheakamusTest {
    /** Table 7: fish released, and detected at Chk_2 to the outer lines; -1 above the release. */
    private static final int[][] DETECTED = {
        {72, -1, -1, -1, 66, 62, 9, 49, 48, 42, 46, 38, 26, 12},
        {28, -1, -1, -1, 14, 16, 0, 9, 9, 11, 16, 14, 10, 10},
        {40, -1, -1, 25, 16, 14, 1, 12, 13, 13, 12, 11, 7, 1},
        {40, 22, 13, 18, 13, 5, 0, 9, 12, 12, 5, 4, 3, 1},
        {18, -1, -1, -1, 0, 1, 2, 5, 2, 5, 4, 5, 5, 2}
    };

    /** Made-up histories that have Table 7's counts, with its groups in its order. */
    private static Histories withTheCounts() {
        List<String> rows = new ArrayList<>();
        Random random = new Random(1);
        for (int group = 0; group < DETECTED.length; group++) {
            int[] counts = DETECTED[group];
            List<StringBuilder> fish = Stream.generate(() -> new StringBuilder("0".repeat(14)))
                    .limit(counts[0])
                    .toList();
            int release = (int) Arrays.stream(counts).filter(count -> count < 0).count();
            fish.forEach(digits -> digits.setCharAt(release, '1'));
            for (int station = release + 1; station < 14; station++) {
                int at = station;
                List<StringBuilder> alive = new ArrayList<>(fish.subList(
                        0,
                        Math.min(
                                counts[0],
                                1 + Arrays.stream(counts, at, 14).max().orElseThrow() * 5 / 4)));
                Collections.shuffle(alive, random);
                alive.subList(0, counts[at]).forEach(digits -> digits.setCharAt(at, '1'));
            }
            for (StringBuilder digits : fish) {
                rows.add(digits + " 1 " + group);
            }
        }
        return Fits.histories(rows.toArray(String[]::new));
    }

    @Test
    void theSampleSizeAndTheGeneralModelsCountsAreThePapers() {
        Histories fish = withTheCounts();
        Fit general = Fits.fit(fish, "seg * G", "s * G", "p:last=0.904");
        assertThat(fish.sampleSize()).isEqualTo(952);
        assertThat(general.rank()).isEqualTo(54 + 49);
        assertThat(general.columns()).isEqualTo(115);
    }

    /** Table 12. It holds unless a last segment is at its boundary, which depends on the histories. */
    @Test
    void survivorshipToTheOuterLinesIsTheCountOverTheirDetection() {
        List<Map<String, Object>> outer =
                Fits.rows(Fits.result(withTheCounts(), "seg * G", "s * G", "p:last=0.904"), "survivorship").stream()
                        .filter(row -> row.get("station").equals("14"))
                        .toList();
        assertThat(outer.stream().mapToDouble(row -> number(row, "value")).toArray())
                .containsExactly(new double[] {0.184, 0.395, 0.028, 0.028, 0.123}, within(0.0005));
    }

    @Test
    void theAdditiveModelsHaveThePapersParameters() {
        SimulatedStudy simulated = new SimulatedStudy(SimulatedStudy.USUAL_FISH, 1);
        Histories fish =
                new StudyHistories(SurvivalCoverage.cleaned(simulated), simulated.surveys, Set.of()).histories();
        Selection selection = new Selection(
                fish, new FixedCells(fish, List.of(FixedCell.parse("p:last=0.904"))), new Criterion(1, 952, true));
        Map.of(
                        "seg",
                        28,
                        "seg + HW",
                        29,
                        "seg + HW + Mi_H + Mi_W",
                        31,
                        "seg + G + Mi_H + Mi_W",
                        34,
                        "seg + HW + Mi_H + Mi_W + FL + K",
                        33)
                .forEach((phi, k) -> assertThat(
                                selection.fit(Model.of(phi, "s + lev_Chk")).columns())
                        .as(phi)
                        .isEqualTo(k));
        assertThat(fish.occasions()).isEqualTo(14);
        assertThat(fish.fish()).hasSize(198);
    }

    /** The first and last rows of Tables 8, 9, 10, 13 and 16. */
    @ParameterizedTest
    @CsvSource({
        "115, 1493.0, 956, 1429.1",
        "74, 1659.0, 956, 1457.7",
        "31, 1669.1, 956, 1369.2",
        "75, 1625.1, 956, 1433.5",
        "32, 1675.1, 956, 1375.9",
        "149, 2794.3, 1669, 2512.2",
        "147, 2867.8, 1669, 2564.8",
        "51, 2930.7, 1669, 2396.7",
        "89, 2849.1, 1669, 2415.8"
    })
    void qaiccIsThePapers(int k, double neg2lnL, int n, double printed) {
        assertThat(new Criterion(1.279, n, true).score(neg2lnL, k)).isCloseTo(printed, within(0.1));
    }

    /** Table 3. */
    @ParameterizedTest
    @CsvSource({"177.6, 56.6, 1.00", "178.8, 59.1, 1.03", "176.7, 59.7, 1.08", "188.4, 79.3, 1.18"})
    void conditionIsThePapers(String length, String weight, double printed) {
        Histories fish = Histories.of(
                List.of(new History("11", 1, "")),
                Map.of("Fork length (mm)", () -> List.of(length), "weight_g", () -> List.of(weight)));
        assertThat(new Vocabulary(fish, Parameter.PHI).covariate("K").at(0, 0)).isCloseTo(printed, within(0.02));
    }
}
