package riffle.companion.cli;

import picocli.CommandLine.Command;

/** {@code riffle estimate}, with a subcommand for each model. */
@Command(
        name = "estimate",
        description = "Run a model on a file or on stored records.",
        footer = {
            "%nExamples:",
            "  riffle estimate season --data office --report season.html",
            "  riffle estimate stratified strata.csv --out results"
        },
        subcommands = {
            SeasonCommand.Whole.class,
            StratifiedCommand.class,
            SplineCommand.class,
            RecoveriesCommand.ByDarroch.class,
            RecoveriesCommand.ByPetersen.class,
            SeasonCommand.FromCatchPerHour.class,
            ClipRatioCommand.class,
            LengthsCommand.class,
            RunTimingCommand.class,
            SurvivalCommand.class,
            EscapementCommand.class
        },
        synopsisSubcommandLabel = "MODEL",
        commandListHeading = "%nModels:%n")
public final class EstimateCommand {}
