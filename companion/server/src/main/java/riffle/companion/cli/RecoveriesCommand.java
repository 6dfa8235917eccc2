package riffle.companion.cli;

import java.util.List;
import java.util.function.BiConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import riffle.estimates.result.Result;
import riffle.models.season.CrossedStrata;
import riffle.models.trap.Darroch;
import riffle.models.trap.PooledPetersen;
import riffle.models.trap.Recoveries;

/** The models that take recaptures by stratum of release and of recovery. */
abstract class RecoveriesCommand implements Runnable {
    @Command(
            name = Darroch.MODEL,
            description = "Estimate a run whose marks are recaptured across strata, by Darroch's estimator.",
            footer = {"%nExample:", "  riffle estimate darroch days.csv"})
    static final class ByDarroch extends RecoveriesCommand {
        @Override
        public void run() {
            run(Darroch.MODEL, "Darroch's estimate", Darroch::addTo);
        }
    }

    @Command(
            name = PooledPetersen.MODEL,
            description = "Estimate a run with the whole season as one stratum, and test whether that is safe.",
            footer = {"%nExample:", "  riffle estimate petersen --data office --season 2025"})
    static final class ByPetersen extends RecoveriesCommand {
        @Override
        public void run() {
            run(PooledPetersen.MODEL, "Pooled Petersen estimate", PooledPetersen::addTo);
        }
    }

    @Spec
    private CommandSpec spec;

    @Mixin
    private final StrataSource source = new StrataSource();

    @Mixin
    private final ResultOutput output = new ResultOutput();

    @Option(
            names = "--seed",
            paramLabel = "N",
            hidden = true,
            description = "Every model takes it, and these need none.")
    long seed;

    final void run(String model, String name, BiConsumer<Result.Builder, Recoveries> fit) {
        StrataSource.Read read = source.read(
                model, name, List.of(), season -> true, spec.commandLine().getErr());
        fit.accept(read.result(), CrossedStrata.of(read.strata(), read.marksInRun(), read.result()));
        output.write(read.finish(), source.file(), spec.commandLine().getOut());
    }
}
