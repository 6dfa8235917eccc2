package riffle.models.season;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.season.Candidate;
import riffle.estimates.season.FigureOptions;
import riffle.estimates.season.Season;
import riffle.estimates.season.SeasonReport;
import riffle.estimates.trap.Lengths;
import riffle.models.sampling.Progress;
import riffle.models.spline.Spline;
import riffle.models.spline.SplineFit;
import riffle.models.spline.SplineSettings;
import riffle.models.spline.SplineStratum;
import riffle.models.trap.Darroch;
import riffle.protocol.record.BadInputException;
import riffle.protocol.trap.HatcheryRelease;

/** The estimates of a stored season that need more than a station can afford, with settings chosen from its records. */
public final class HeavyEstimates {

    /** A quarter of the usual number, which is enough for a cross-check that is shown to two digits. */
    private static final int EFFECTIVE_DRAWS = 100;

    private final Season season;
    private final EvenSeason even;
    private final List<SplineStratum> strata;
    private final List<Candidate> candidates = new ArrayList<>();
    private final Map<String, String> refused = new LinkedHashMap<>();

    private HeavyEstimates(Season season) {
        this.season = season;
        even = new EvenSeason(season, null, season.recapturesLate());
        strata = even.strata(List.of());
    }

    /** The season's report, with these estimates among the others. */
    public static Result report(Season season, PassageSettings settings, Lengths lengths, Progress progress) {
        return report(season, settings, FigureOptions.DEFAULT, lengths, progress);
    }

    public static Result report(
            Season season, PassageSettings settings, FigureOptions options, Lengths lengths, Progress progress) {
        HeavyEstimates heavy = new HeavyEstimates(season);
        // The season's effort has now been worked out, so the two threads only read what they share.
        CompletableFuture<SeasonReport> light =
                CompletableFuture.supplyAsync(() -> new SeasonReport(season, settings, options).withLightMethodsDone());
        if (!season.strata().isEmpty() && options.wholeCatch()) {
            heavy.attempt("Spline", () -> heavy.spline(settings.seed(), progress));
            if (season.recapturesLate()) {
                heavy.attempt("Darroch's estimator", heavy::darroch);
            }
        }
        try {
            return light.join().result(heavy.candidates, heavy.refused, lengths);
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private void attempt(String method, Supplier<Candidate> fit) {
        try {
            candidates.add(fit.get());
        } catch (BadInputException e) {
            refused.put(method, String.valueOf(e.getMessage()));
        }
    }

    /** The run may jump when the first hatchery fish are let go, if there are counts enough on both sides of that. */
    private Candidate spline(long seed, Progress progress) {
        List<String> jumps = season.hatcheryReleases().stream()
                .map(HatcheryRelease::start)
                .min(Comparator.naturalOrder())
                .flatMap(even::before)
                .stream()
                .toList();
        SplineSettings.Builder settings = SplineSettings.builder()
                .marksInRun(season.marksInRun())
                .effectiveDraws(EFFECTIVE_DRAWS)
                .seed(seed)
                .delay(season.recapturesLate() ? SplineSettings.Delay.FREE_FORM : SplineSettings.Delay.NONE);
        Spline spline;
        try {
            spline = Spline.of(strata, settings.jumps(jumps).build());
        } catch (BadInputException e) {
            jumps = List.of();
            spline = Spline.of(strata, settings.jumps(jumps).build());
        }
        SplineFit fit = spline.fit(progress);
        Result.Builder report = new Result.Builder(Spline.MODEL, "");
        fit.addTo(report);
        return Candidate.of(
                        fit.total(),
                        report.build(),
                        "Spline",
                        basis() + (jumps.isEmpty() ? "" : ", with a jump after " + jumps.get(0)),
                        fit.converged())
                .widened(
                        season.trialScatter() * even.leverageOfTrials(),
                        "The spline takes a trial to measure its whole stratum. Here efficiency varied from one trial to the next, and trials ran on only some nights, so its limits are widened for the nights between.");
    }

    private Candidate darroch() {
        Result.Builder report = new Result.Builder(Darroch.MODEL, "");
        Darroch fit = Darroch.of(CrossedStrata.of(strata, season.marksInRun(), report));
        fit.addTo(report);
        return Candidate.of(fit.total(), report.build(), "Darroch's estimator", basis(), true);
    }

    private String basis() {
        return strata.size() + " strata of " + Format.counted(even.daysEach(), "day", "days");
    }
}
