package riffle.models.trap;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;
import riffle.estimates.result.Result;
import riffle.models.Coverage;

/**
 * Bias and coverage of Darroch's estimate and the pooled Petersen, over simulated seasons of 100,000 unmarked fish in 6
 * release strata. It prints the rows of the table in docs/validation.md. Its argument is the number of seasons.
 */
public final class DarrochCoverage {
    private static final int[] UNMARKED = {5_000, 15_000, 30_000, 30_000, 15_000, 5_000};

    enum Scenario {
        STEADY(0.10, 0.10, 1000, 1000, 1, 6),
        CHANGING(0.16, 0.04, 1600, 400, 1, 6),
        MORE_RECOVERY_STRATA(0.16, 0.04, 1600, 400, 1, 8),
        FEW_MARKS(0.16, 0.04, 160, 40, 1, 6),
        MARKS_DIE(0.10, 0.10, 1000, 1000, 0.9, 6);

        private final double firstEfficiency;
        private final double lastEfficiency;
        private final int firstMarks;
        private final int lastMarks;
        private final double survival;
        private final int recoveryStrata;

        Scenario(
                double firstEfficiency,
                double lastEfficiency,
                int firstMarks,
                int lastMarks,
                double survival,
                int recoveryStrata) {
            this.firstEfficiency = firstEfficiency;
            this.lastEfficiency = lastEfficiency;
            this.firstMarks = firstMarks;
            this.lastMarks = lastMarks;
            this.survival = survival;
            this.recoveryStrata = recoveryStrata;
        }

        /** Of a stratum's fish, 60% pass the trap at once, 30% a stratum later and 10% two later, or else in the last. */
        Recoveries simulate(UniformRandomProvider random) {
            double[] delays = {0.6, 0.3, 0.1};
            long[] unmarked = new long[recoveryStrata];
            List<Recoveries.Release> releases = new ArrayList<>();
            for (int i = 0; i < UNMARKED.length; i++) {
                double[] chances = new double[recoveryStrata];
                for (int d = 0; d < delays.length; d++) {
                    int j = Math.min(i + d, recoveryStrata - 1);
                    chances[j] += delays[d]
                            * (firstEfficiency + (lastEfficiency - firstEfficiency) * j / (recoveryStrata - 1));
                }
                long marks = firstMarks + (long) (lastMarks - firstMarks) * i / (UNMARKED.length - 1);
                long[] recaptured = Coverage.multinomial(Coverage.binomial(marks, survival, random), chances, random);
                releases.add(new Recoveries.Release(
                        Integer.toString(i),
                        marks,
                        LongStream.of(recaptured).boxed().toList()));
                long[] caught = Coverage.multinomial(UNMARKED[i], chances, random);
                IntStream.range(0, recoveryStrata).forEach(j -> unmarked[j] += caught[j]);
            }
            return new Recoveries(
                    releases,
                    IntStream.range(0, recoveryStrata)
                            .mapToObj(j -> new Recoveries.Recovery(Integer.toString(j), unmarked[j]))
                            .toList(),
                    true);
        }
    }

    private DarrochCoverage() {}

    public static void main(String[] args) {
        int seasons = args.length > 0 ? Integer.parseInt(args[0]) : 500;
        System.out.println(
                "| Scenario | Darroch: bias | Coverage | Width | Pooled | Petersen: bias | Coverage | Width | Warned |");
        for (Scenario scenario : Scenario.values()) {
            System.out.println("| " + scenario + " | "
                    + measure(scenario, seasons, Darroch::addTo).cells() + " | "
                    + measure(scenario, seasons, PooledPetersen::addTo).cells() + " |");
        }
    }

    /** A season is flagged if Darroch pooled it, or if the Petersen's tests rejected pooling. */
    static Coverage measure(Scenario scenario, int seasons, BiConsumer<Result.Builder, Recoveries> estimator) {
        return Coverage.of(seasons, random -> {
            Result.Builder builder = new Result.Builder("test", "Simulated");
            estimator.accept(builder, scenario.simulate(random));
            Result result = builder.build();
            return new Coverage.Outcome(
                    IntStream.of(UNMARKED).sum(),
                    result.estimate("unmarked").orElseThrow(),
                    result.warnings().stream()
                            .anyMatch(warning ->
                                    warning.contains("pooled") || warning.contains("changed between strata")));
        });
    }
}
