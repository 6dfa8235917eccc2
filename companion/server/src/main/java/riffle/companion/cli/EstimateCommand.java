package riffle.companion.cli;

import picocli.CommandLine.Command;

/** {@code riffle estimate}, with a subcommand for each model. */
@Command(
        name = "estimate",
        description = "Run a model on a file or on stored records.",
        subcommands = {StratifiedCommand.class, SurvivalCommand.class},
        synopsisSubcommandLabel = "MODEL",
        commandListHeading = "%nModels:%n")
public final class EstimateCommand {}
