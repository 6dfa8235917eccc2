package riffle.companion.cli.simulate;

import picocli.CommandLine.Command;

/** {@code riffle simulate}, with a subcommand for each model. */
@Command(
        name = "simulate",
        description = "Make up a model's input, with its true values.",
        footer = {"%nExample:", "  riffle simulate season --out sim && riffle estimate season sim"},
        subcommands = {
            SimulateTrapCommand.Seasons.class,
            SimulateTrapCommand.Steady.class,
            SimulateTrapCommand.Interrupted.class,
            SimulateTrapCommand.Shifts.class,
            SimulateRunTimingCommand.class,
            SimulateSurvivalCommand.class,
            SimulateEscapementCommand.class
        },
        synopsisSubcommandLabel = "MODEL",
        commandListHeading = "%nModels:%n")
public class SimulateCommand {}
