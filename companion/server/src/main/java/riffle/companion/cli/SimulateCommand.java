package riffle.companion.cli;

import picocli.CommandLine.Command;

/** {@code riffle simulate}, with a subcommand for each model. */
@Command(
        name = "simulate",
        description = "Make up a model's input, with its true values.",
        subcommands = {SimulateSurvivalCommand.class},
        synopsisSubcommandLabel = "MODEL",
        commandListHeading = "%nModels:%n")
public final class SimulateCommand {}
