package riffle.companion.cli.simulate;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import riffle.models.timing.SimulatedRun;

/** {@code riffle simulate run-timing}. */
@Command(
        name = "run-timing",
        description = "Make up seasons of daily catch. The defaults resemble steelhead at Albion.",
        footer =
                "%nExample, of a weir:%n  riffle simulate run-timing --out weir --size 200000 --catchability 0.9 --dispersion 20")
final class SimulateRunTimingCommand implements Runnable {
    private static final SimulatedRun.Design USUAL = SimulatedRun.Design.ALBION;

    @Spec
    private CommandSpec spec;

    @Mixin
    private final SimulationOutput output = new SimulationOutput();

    @Option(names = "--seasons", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int seasons = USUAL.seasons();

    @Option(
            names = "--peak",
            paramLabel = "DAY",
            description = "The mean peak's day of the year. Default: ${DEFAULT-VALUE}.")
    private double peak = USUAL.peak();

    @Option(
            names = "--left",
            paramLabel = "DAYS",
            description = "The mean spread before the peak. Default: ${DEFAULT-VALUE}.")
    private double left = USUAL.left();

    @Option(
            names = "--right",
            paramLabel = "DAYS",
            description = "The mean spread after it. Default: ${DEFAULT-VALUE}.")
    private double right = USUAL.right();

    @Option(names = "--size", paramLabel = "FISH", description = "The median return. Default: ${DEFAULT-VALUE}.")
    private double size = USUAL.size();

    @Option(
            names = "--catchability",
            split = ",",
            paramLabel = "SHARE",
            description = "Of each gear. Default: ${DEFAULT-VALUE}.")
    private List<Double> catchabilities = USUAL.catchabilities();

    @Option(names = "--dispersion", paramLabel = "R", description = "Higher is steadier. Default: ${DEFAULT-VALUE}.")
    private double dispersion = USUAL.dispersion();

    @Override
    public void run() {
        SimulatedRun run = new SimulatedRun(
                new SimulatedRun.Design(seasons, peak, left, right, size, catchabilities, dispersion), output.seed);
        Path folder = output.folder();
        output.write(run.tables(), """
                catch.csv and returns.csv are drawn from the asymmetric run-timing model.
                truth.csv holds the true values; those with no year are the global ones.

                To fit them: riffle estimate run-timing %s
                """.formatted(folder), spec.commandLine().getOut());
    }
}
