package riffle.companion.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import riffle.analyses.catalogue.Catalogue;
import riffle.estimates.trap.Plan;

/** {@code riffle plan}, the one analysis that is not under {@code riffle estimate}. */
@Command(name = Plan.MODEL, modelTransformer = PlanCommand.Declared.class)
public final class PlanCommand implements Runnable {
    static final class Declared implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec plan) {
            return AnalysisCommand.describe(Catalogue.named(Plan.MODEL), plan);
        }
    }

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        new AnalysisCommand(Catalogue.named(Plan.MODEL), spec).run();
    }
}
