package riffle.models.spline;

import java.util.List;
import java.util.Locale;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Result;
import riffle.models.spline.SplineSettings.Delay;

/**
 * Effective draws of the total per CPU second, counting every thread of the JVM, warm-up and summaries. The first row is
 * the fit from cold. Its argument is the effective draws to ask for. docs/performance-models.md has the command.
 */
public final class SplineBenchmark {
    private SplineBenchmark() {}

    public static void main(String[] args) {
        int draws = args.length > 0 ? Integer.parseInt(args[0]) : 400;
        System.out.println(
                "| Season | Estimate | Mean | SD | 2.5% | 50% | 97.5% | ESS | Least ESS | Wall s | CPU s | ESS/CPU s |");
        measure("Junction City, cold", RealSeasons.junctionCity(), RealSeasons.junctionCitySettings(), draws);
        measure("Junction City", RealSeasons.junctionCity(), RealSeasons.junctionCitySettings(), draws);
        measure(
                "Junction City, flow",
                RealSeasons.junctionCity(),
                RealSeasons.junctionCitySettings().covariates(List.of("log_flow", "log_flow2")),
                draws);
        measure("Englishman", RealSeasons.englishman(), SplineSettings.builder(), draws);
        measure(
                "Conne, free-form",
                RealSeasons.conne(),
                SplineSettings.builder().delay(Delay.FREE_FORM),
                draws);
        measure(
                "Conne, log-normal",
                RealSeasons.conne(),
                SplineSettings.builder().delay(Delay.LOG_NORMAL).dropTrials(List.of("1987-04-27")),
                draws);
        measure(
                "Junction City, clips",
                RealSeasons.junctionCityClips(),
                SplineSettings.builder().clipFraction(0.25),
                draws);
    }

    private static void measure(String name, List<SplineStratum> strata, SplineSettings.Builder settings, int draws) {
        double cpuBefore = cpuSeconds();
        long start = System.nanoTime();
        Result result = Fits.fit(strata, settings.effectiveDraws(draws));
        double wall = (System.nanoTime() - start) / 1e9;
        double cpu = cpuSeconds() - cpuBefore;
        for (Estimate each : result.estimates().subList(1, result.estimates().size())) {
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %,.0f | %,.0f | %,.0f | %,.0f | %,.0f | %,.0f | %,.0f | %.2f | %.2f | %,.0f |%n",
                    name,
                    each.key(),
                    each.sampled().mean(),
                    each.uncertainty().se(),
                    each.uncertainty().lower(),
                    each.value(),
                    each.uncertainty().upper(),
                    each.sampled().ess(),
                    Fits.statistic(result, "min_ess"),
                    wall,
                    cpu,
                    each.sampled().ess() / cpu);
        }
    }

    private static double cpuSeconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
    }
}
