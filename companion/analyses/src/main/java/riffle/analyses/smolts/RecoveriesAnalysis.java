package riffle.analyses.smolts;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import riffle.analyses.Analysis;
import riffle.analyses.Arguments;
import riffle.analyses.CommonOptions;
import riffle.analyses.Outcome;
import riffle.analyses.RunContext;
import riffle.estimates.result.Result;
import riffle.estimates.season.Season;
import riffle.models.season.CrossedStrata;
import riffle.models.trap.Darroch;
import riffle.models.trap.PooledPetersen;
import riffle.models.trap.Recoveries;
import riffle.protocol.journal.Records;

/** The estimators that take recaptures by stratum of release and of recovery. */
public final class RecoveriesAnalysis extends Analysis {
    private final StrataSource source = new StrataSource(options);
    private final String title;
    private final BiConsumer<Result.Builder, Recoveries> estimator;

    private RecoveriesAnalysis(
            String name,
            String label,
            String purpose,
            String example,
            String title,
            BiConsumer<Result.Builder, Recoveries> estimator) {
        super(name, label, purpose, StrataSource.INPUT, example);
        this.title = title;
        this.estimator = estimator;
        options.add(CommonOptions.UNUSED_SEED);
    }

    public static Analysis darroch() {
        return new RecoveriesAnalysis(
                Darroch.MODEL,
                "Darroch",
                "Estimates a run whose marks are recaptured across strata.",
                "days.csv",
                "Darroch's estimate",
                Darroch::addTo);
    }

    public static Analysis petersen() {
        return new RecoveriesAnalysis(
                PooledPetersen.MODEL,
                "Pooled Petersen",
                "Estimates a run with the whole season as one stratum, and tests whether that is safe.",
                "--data office --season 2025",
                "Pooled Petersen estimate",
                PooledPetersen::addTo);
    }

    @Override
    protected Outcome analyse(Arguments given, RunContext context) {
        StrataSource.Read read = source.read(given, context, name(), title, List.of(), season -> true);
        estimator.accept(read.result(), CrossedStrata.of(read.strata(), read.marksInRun(), read.result()));
        return read.finish();
    }

    @Override
    public Optional<String> unsuited(Records records, Season season) {
        return StrataSource.lackOfTrials(season);
    }
}
