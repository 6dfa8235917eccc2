package riffle.models.escapement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.estimates.adult.AdultRun;
import riffle.estimates.adult.AdultSettings;
import riffle.models.sampling.Gradients;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultTable;

class LikelihoodTest {
    /** lm 80, lh 110, ls 4, ph 0.5 and ps 2. */
    private static final double[] SHARED = {80, 110, 4, 0.5, 2};

    @Test
    void bothLogLikelihoodsOf2009MatchValuesComputedApart() throws IOException {
        AdultRun run = EscapementCoverage.run(cheakamus(), AdultSettings.USUAL);
        RunModel one = model(run, "one");
        RunModel two = model(run);
        double[] x = at(one, new double[] {160, 85, 5});

        assertThat(one.sd(x)).isCloseTo(11.126, within(0.001));
        assertThat(likelihood(one).at(x, new double[one.size])).isCloseTo(-136.474, within(0.001));
        assertThat(likelihood(two)
                        .at(at(two, new double[] {90, 85, 5}, new double[] {120, 125, 20}), new double[two.size]))
                .isCloseTo(-145.480, within(0.001));
    }

    @ParameterizedTest
    @ValueSource(strings = {"all", "one", "pooled", "deviate", "pooled deviate all"})
    void theGradientIsRight(String words) {
        RunModel model = model(simulated(), words.split(" "));
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
        for (double shrink : new double[] {0, 4}) {
            // The second start has fewer fish than tags, and a peak that is penalised.
            double[] x = model.start(30 + 12 * shrink, 8);
            Arrays.setAll(x, i -> x[i] + 0.2 * (random.nextDouble() - 0.5));
            model.years.forEach(year -> year.stocks()
                    .forEach(stock -> stock.start(x, stock.escapement(x) / Math.exp(shrink), stock.peak(x), 7)));
            Gradients.assertRight(likelihood(model).withPriors(), x);
        }
    }

    /** Each year's own terms once, and the survey lives once. */
    @Test
    void poolingCountsEveryObservationOnce() {
        AdultRun run = simulated();
        RunModel pooled = model(run, "pooled");

        assertThat(pooled.borrowed).isEmpty();
        assertThat(pooled.years.stream()
                        .flatMap(year -> year.departures().stream())
                        .mapToLong(List::size)
                        .sum())
                .isEqualTo(run.tracks.stream()
                        .filter(track -> track.departed.date() != null)
                        .count());
        assertThat(model(run).borrowed)
                .hasSize((int) run.seasons.get(0).swims().stream()
                        .filter(swim -> swim.present() > 0)
                        .count())
                .isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource({"11, 80", "1, 80", "40, 5", "3, 900"})
    void theRecurrenceGivesTheNormalWeights(double sd, double longest) {
        int days = 181;
        Stays stays = new Stays(days);
        Stays.Share staying = stays.staying(120);
        Stays.Share leaving = stays.leaving(130);
        double[] life = IntStream.rangeClosed(0, days)
                .mapToDouble(day -> longest / (1 + Math.pow(day / 110.0, 4)))
                .toArray();
        stays.set(life, sd);

        for (int arrival = 1; arrival <= 120; arrival++) {
            double mean = arrival + life[arrival];
            double nearest = Math.min(0, days - mean) / sd;
            IntToDoubleFunction weight = day -> Math.exp((nearest * nearest - Math.pow((day - mean) / sd, 2)) / 2);
            double sum =
                    IntStream.rangeClosed(arrival, days).mapToDouble(weight).sum();
            double[] one = new double[days + 1];
            one[arrival] = 1;
            assertThat(staying.of(one))
                    .isCloseTo(
                            IntStream.rangeClosed(121, days).mapToDouble(weight).sum() / sum, within(1e-10));
            assertThat(leaving.of(one)).isCloseTo(weight.applyAsDouble(130) / sum, within(1e-10));
        }
    }

    private static AdultRun simulated() {
        return EscapementCoverage.run(
                new SimulatedAdults(new SimulatedAdults.Design(3, 1, 2, 30, false, false), 3).rows(),
                AdultSettings.USUAL);
    }

    /** Of the last year, unless they are pooled. */
    private static RunModel model(AdultRun run, String... words) {
        int skipped = List.of(words).contains("pooled") ? 0 : run.seasons.size() - 1;
        return new RunModel(
                run.seasons.stream().skip(skipped).toList(),
                run.seasons,
                EscapementCoverage.settings(List.of(words), 1),
                run.settings());
    }

    private static RunLikelihood likelihood(RunModel model) {
        return new RunLikelihood(model, Penalty.of(model.settings));
    }

    /** Each stock is E, mu and tau. */
    private static double[] at(RunModel model, double[]... stocks) {
        double[] x = Arrays.copyOf(Arrays.stream(SHARED).map(Math::log).toArray(), model.size);
        for (int i = 0; i < stocks.length; i++) {
            model.years.get(0).stocks().get(i).start(x, stocks[i][0], stocks[i][1], stocks[i][2]);
        }
        return x;
    }

    private static List<AdultRow> cheakamus() throws IOException {
        List<AdultRow> rows = new ArrayList<>();
        for (AdultTable table : List.of(AdultTable.SURVEYS, AdultTable.TAGS, AdultTable.ANGLING)) {
            List<String[]> lines =
                    Files.readAllLines(Path.of("../../deploy/examples/cheakamus-2009", Text.code(table) + ".csv"))
                            .stream()
                            .map(line -> line.split(",", -1))
                            .toList();
            for (String[] cells : lines.subList(1, lines.size())) {
                rows.add(new AdultRow(
                        AdultRow.NO_STUDY,
                        table,
                        IntStream.range(0, cells.length)
                                .boxed()
                                .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i]))));
            }
        }
        return rows;
    }
}
