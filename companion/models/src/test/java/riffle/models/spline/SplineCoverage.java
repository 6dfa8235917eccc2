package riffle.models.spline;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.CombinationSampler;
import riffle.estimates.result.Result;
import riffle.models.Coverage;
import riffle.models.spline.SplineSettings.Delay;

/**
 * Bias and coverage of the spline over simulated seasons of 20 strata, 200,000 fish and 300 marks a stratum. It prints
 * the rows of the table in docs/validation.md. Its arguments are the number of seasons, and then any scenarios by name.
 */
public final class SplineCoverage {
    private static final int STRATA = 20;

    enum Scenario {
        DIAGONAL,
        OUTAGES,
        HATCHERY_JUMP,
        WILD_AMONG_HATCHERY,
        FLOW,
        FREE_FORM_DELAY,
        LOG_NORMAL_DELAY,
        // The rest break an assumption.
        JUMP_NOT_SET,
        DELAY_IGNORED,
        PULSE_IN_OUTAGE,
        EARLY_TRIALS_ONLY,
        MARKS_DIE
    }

    private SplineCoverage() {}

    public static void main(String[] args) {
        int seasons = args.length > 0 ? Integer.parseInt(args[0]) : 500;
        List<Scenario> scenarios = args.length > 1
                ? Arrays.stream(args).skip(1).map(Scenario::valueOf).toList()
                : List.of(Scenario.values());
        System.out.println("| Scenario | Bias | Coverage | Width | Not converged |");
        scenarios.forEach(scenario -> System.out.println(
                "| " + scenario + " | " + measure(scenario, seasons).cells() + " |"));
    }

    static Coverage measure(Scenario scenario, int seasons) {
        return Coverage.of(seasons, random -> {
            SimulatedSeason season = new SimulatedSeason(STRATA, 200_000, 300, random);
            arrange(scenario, season);
            Result result = Fits.fit(season.strata(), season.settings);
            boolean wild = scenario == Scenario.WILD_AMONG_HATCHERY;
            return new Coverage.Outcome(
                    wild ? Arrays.stream(season.wild).sum() : season.truth(),
                    result.estimate(wild ? "wild" : "unmarked").orElseThrow(),
                    !Fits.converged(result));
        });
    }

    private static void arrange(Scenario scenario, SimulatedSeason season) {
        switch (scenario) {
            case DIAGONAL -> {}
            case OUTAGES -> {
                int[] struck = ArraySampler.shuffle(
                        season.random, new CombinationSampler(season.random, STRATA - 2, 5).sample());
                for (int i = 0; i < struck.length; i++) {
                    season.sampled[1 + struck[i]] = i < 3 ? 0 : 0.5;
                }
                Arrays.setAll(season.released, j -> j % 2 == 0 ? 300 : 0);
            }
            case HATCHERY_JUMP -> {
                season.releaseHatchery(12, 400_000);
                season.settings.jumps(List.of("11"));
            }
            case WILD_AMONG_HATCHERY -> {
                season.releaseHatchery(12, 400_000);
                season.clipFraction = 0.25;
                season.settings.clipFraction(0.25);
            }
            case FLOW -> {
                Arrays.setAll(season.logit, j -> season.logit[j] - 0.6 * season.flow[j]);
                Arrays.setAll(season.released, j -> j % 2 == 0 ? 300 : 0);
                season.settings.covariates(List.of("flow"));
            }
            case FREE_FORM_DELAY, LOG_NORMAL_DELAY -> {
                season.delayMarks();
                season.settings.delay(scenario == Scenario.FREE_FORM_DELAY ? Delay.FREE_FORM : Delay.LOG_NORMAL);
            }
            case JUMP_NOT_SET -> season.releaseHatchery(12, 400_000);
            case DELAY_IGNORED -> season.delayMarks();
            case PULSE_IN_OUTAGE -> {
                for (int j : new int[] {9, 10}) {
                    season.wild[j] *= 3;
                    season.sampled[j] = 0;
                }
            }
            case EARLY_TRIALS_ONLY -> {
                Arrays.setAll(season.logit, j -> season.logit[j] + 0.75 - 1.5 * j / (STRATA - 1));
                Arrays.fill(season.released, 6, STRATA, 0);
            }
            case MARKS_DIE -> Arrays.fill(season.passing, new double[] {0.9});
        }
    }
}
