package riffle.companion.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import riffle.analyses.catalogue.Catalogue;

/** {@code riffle estimate}, with a subcommand for each model. */
@Command(
        name = "estimate",
        description = "Run a model on a file or on stored records.",
        footer = {
            "%nExamples:",
            "  riffle estimate season --data office --report season.html",
            "  riffle estimate stratified strata.csv --out results"
        },
        modelTransformer = EstimateCommand.Analyses.class,
        synopsisSubcommandLabel = "MODEL",
        commandListHeading = "%nModels:%n")
public final class EstimateCommand {
    static final class Analyses implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec estimate) {
            Catalogue.all().stream()
                    .filter(analysis -> analysis.command().startsWith("estimate "))
                    .forEach(analysis -> estimate.addSubcommand(analysis.name(), AnalysisCommand.of(analysis)));
            return estimate;
        }
    }
}
