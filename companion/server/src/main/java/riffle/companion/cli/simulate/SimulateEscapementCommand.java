package riffle.companion.cli.simulate;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import riffle.models.escapement.SimulatedAdults;

/** {@code riffle simulate escapement}. */
@Command(
        name = "escapement",
        description = "Make up years of swim surveys, radio tags and anglers' catch, like the Cheakamus River's.",
        footer = {
            "%nExample:",
            "  riffle simulate escapement --out adults",
            "  riffle estimate escapement adults --years pooled --report adults.html"
        })
final class SimulateEscapementCommand implements Runnable {
    private static final String ABOUT = """
            Returning steelhead, counted on 14 swims a year. truth.csv has each year's true escapements, and says which years have tags.
            Survey life follows lm 80, lh 110 and ls 4, with an SD of 11 days; detection follows ph 0.5 and ps 2.

              riffle estimate escapement FOLDER --years pooled --zone UTC
            """;

    @Spec
    private CommandSpec spec;

    @Option(names = "--years", defaultValue = "6", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int years;

    @Option(
            names = "--untagged-years",
            paramLabel = "N",
            description = "How many of them have no tags. Default: a third.")
    private @Nullable Integer untagged;

    @Option(
            names = "--hatchery-years",
            paramLabel = "N",
            description = "How many of the last have hatchery fish. Default: up to three.")
    private @Nullable Integer hatchery;

    @Option(
            names = "--tags",
            defaultValue = "30",
            paramLabel = "N",
            description = "Fish tagged in a year that has tags. Default: ${DEFAULT-VALUE}.")
    private int tags;

    @Option(
            names = "--rough",
            description =
                    "Let survey life and detection wander, and stop tagging on 6 May, which the model does not allow for.")
    private boolean rough;

    @Option(
            names = "--radio",
            description = "Give raw radio detections in place of entries, departures and tags present.")
    private boolean radio;

    @Mixin
    private final SimulationOutput output = new SimulationOutput();

    @Override
    public void run() {
        SimulatedAdults study = new SimulatedAdults(
                new SimulatedAdults.Design(
                        years,
                        requireNonNullElse(untagged, years / 3),
                        requireNonNullElse(hatchery, Math.min(3, years)),
                        tags,
                        rough,
                        radio),
                output.seed);
        output.folder();
        output.write(study.tables(), ABOUT, spec.commandLine().getOut());
    }
}
