package riffle.companion.cli.simulate;

import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import riffle.analyses.survival.StudyFiles;
import riffle.companion.cli.Destination;
import riffle.models.survival.SimulatedStudy;

/** {@code riffle simulate survival}. */
@Command(
        name = "survival",
        description = "Make up a telemetry study laid out like the Cheakamus River's of 2008.",
        footer = {
            "%nExample:",
            "  riffle simulate survival --out study",
            "  riffle estimate survival study --report survival.html"
        })
final class SimulateSurvivalCommand implements Runnable {
    private static final String SETTINGS = """
            last_p = %s

            [cleaning]
            speed_warn_m_s = 3
            speed_fail_m_s = 6
            """;

    private static final String STEPS = """

            [[step]]
            name = "Detection"
            p = ["s * G", "s", "s + lev_Chk", "s + lev_Chk + lev_Sqm"]

            [[step]]
            name = "Rearing"
            phi = ["seg", "seg + HW", "seg + HW + Mi_H + Mi_W", "seg + stock + Mi_H + Mi_W", "seg + G", "seg * HW"]

            [[step]]
            name = "Size"
            phi = [".", ". + FL", ". + K", ". + FL + K"]

            [[step]]
            name = "Structure"
            phi = [".", ". + RDate", ". - seg + dist", ". - seg + dist_Chk + dist_Sqm + dist_sea"]
            """;

    private static final String ABOUT = """
            Steelhead smolts with acoustic tags, in the release groups and past the stations of Melnychuk et al. (2009).
            The distances, river levels and detections are made up. truth.csv has the true survivorship and residual rates.

              riffle estimate survival FOLDER                                the default models
              riffle estimate survival FOLDER --settings FOLDER/steps.toml   a selection in steps
            """;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--fish",
            defaultValue = "" + SimulatedStudy.USUAL_FISH,
            paramLabel = "N",
            description = "About how many to tag. Default: ${DEFAULT-VALUE}.")
    private int fish;

    @Mixin
    private final SimulationOutput output = new SimulationOutput();

    @Override
    public void run() {
        SimulatedStudy study = new SimulatedStudy(fish, output.seed);
        Path folder = output.folder();
        PrintWriter out = spec.commandLine().getOut();
        String settings = SETTINGS.replace("%s", String.valueOf(SimulatedStudy.lastP()));
        Destination.text(folder.resolve(StudyFiles.SETTINGS_FILE), out, writer -> writer.write(settings));
        Destination.text(folder.resolve("steps.toml"), out, writer -> writer.write(settings + STEPS));
        output.write(study.tables(), ABOUT, out);
    }
}
