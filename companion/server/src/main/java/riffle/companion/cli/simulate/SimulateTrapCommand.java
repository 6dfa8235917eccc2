package riffle.companion.cli.simulate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import riffle.analyses.input.ScratchJournal;
import riffle.companion.cli.Destination;
import riffle.companion.table.Export;
import riffle.companion.table.SimulatedTables;
import riffle.estimates.result.Table;
import riffle.estimates.season.Season;
import riffle.estimates.season.SeasonKey;
import riffle.models.river.Scenario;
import riffle.models.river.Scenario.Crew;
import riffle.models.river.Scenario.Follows;
import riffle.models.river.Scenario.Gear;
import riffle.models.river.Scenario.Migration;
import riffle.models.river.SimulatedSite;
import riffle.models.river.Truth;

/** {@code riffle simulate} for the trap models. They differ only in the site that they make up by default. */
abstract class SimulateTrapCommand implements Runnable {
    @Command(
            name = "stratified",
            aliases = {"darroch", "petersen"},
            description = "A wild run past a trap that never stops, with weekly trials.",
            footer = {
                "%nExample:",
                "  riffle simulate stratified --out sim && riffle estimate stratified sim --marks-from hatchery"
            })
    static final class Steady extends SimulateTrapCommand {
        Steady() {
            super("stratified", new Usual(0, Follows.NOTHING, 0, 0, false, 1));
        }
    }

    @Command(
            name = "spline",
            description = "The same with outages, hatchery releases, and an efficiency that follows flow.",
            footer = {
                "%nExample:",
                "  riffle simulate spline --out sim && riffle estimate spline sim --marks-from hatchery"
            })
    static final class Interrupted extends SimulateTrapCommand {
        Interrupted() {
            super("spline", new Usual(400_000, Follows.FLOW, 4, 0, false, 1));
        }
    }

    @Command(
            name = "nooksack",
            description =
                    "Three seasons of fishing in shifts, with hatchery clips, and an efficiency that follows clarity.",
            footer = {"%nExample:", "  riffle simulate nooksack --out sim && riffle estimate nooksack sim"})
    static final class Shifts extends SimulateTrapCommand {
        Shifts() {
            super("nooksack", new Usual(400_000, Follows.CLARITY, 2, 0, true, 3));
        }
    }

    @Command(
            name = "season",
            description =
                    "Three seasons of daily visits, with outages, a half cone, hatchery releases and fork lengths.",
            footer = {
                "%nExample:",
                "  riffle simulate season --out sim && riffle estimate season sim --report season.html"
            })
    static final class Seasons extends SimulateTrapCommand {
        Seasons() {
            super("season", new Usual(400_000, Follows.FLOW, 4, 6, false, 3));
        }
    }

    record Usual(long hatchery, Follows follows, int outages, int halfConeDays, boolean shifts, int seasons) {}

    private static final int MEASURED = 10;

    @Spec
    private CommandSpec spec;

    @Mixin
    private final SimulationOutput output = new SimulationOutput();

    @Option(
            names = "--wild",
            paramLabel = "N",
            description = "About how many wild fish pass. Default: ${DEFAULT-VALUE}.")
    private long wild = 300_000;

    @Option(
            names = "--hatchery",
            paramLabel = "N",
            description = "Hatchery fish released, in five groups. Default: ${DEFAULT-VALUE}.")
    private long hatchery;

    @Option(
            names = "--efficiency",
            paramLabel = "PERCENT",
            description = "Of a full cone, in usual water. Default: ${DEFAULT-VALUE}.")
    private double efficiency = 4;

    @Option(names = "--marks", paramLabel = "N", description = "In each trial. Default: ${DEFAULT-VALUE}.")
    private int marks = 600;

    @Option(
            names = "--outages",
            paramLabel = "N",
            description = "Times the trap is pulled for one to three days. Default: ${DEFAULT-VALUE}.")
    private int outages;

    @Option(names = "--seasons", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int seasons;

    private final String model;
    private final Usual usual;

    SimulateTrapCommand(String model, Usual usual) {
        this.model = model;
        this.usual = usual;
        hatchery = usual.hatchery();
        outages = usual.outages();
        seasons = usual.seasons();
    }

    @Override
    public final void run() {
        Scenario scenario = new Scenario(
                new Migration(
                        wild, Migration.usualGroups(hatchery), usual.shifts() ? 0.995 : 1, 0, usual.shifts(), false),
                new Gear(efficiency / 100, usual.follows(), 0, 0, outages, usual.halfConeDays()),
                new Crew(usual.shifts(), marks, usual.shifts() ? 4 : 7, 0, MEASURED, false),
                seasons);
        Path folder = output.folder();
        List<Truth> truths = new ArrayList<>();
        List<Table> tables = new ArrayList<>();
        try (ScratchJournal scratch = new ScratchJournal()) {
            scratch.journal.write(null, null, pen -> {
                truths.addAll(SimulatedSite.play(scenario, output.seed, pen::add));
                return pen.records().layout().sites().get(0).id();
            });
            tables.add(scratch.journal.read(records -> {
                for (Export table : List.of(
                        Export.SITES,
                        Export.VISITS,
                        Export.CATCH,
                        Export.RELEASES,
                        Export.HATCHERY_RELEASES,
                        Export.STALLS)) {
                    Destination.text(
                            folder.resolve("records").resolve(table + ".csv"),
                            spec.commandLine().getOut(),
                            writer -> table.write(records, writer));
                }
                Season season = new Season(
                        records,
                        new SeasonKey(
                                records.layout().sites().get(0).id(),
                                SimulatedSite.SPECIES,
                                SimulatedSite.LAST_YEAR,
                                null));
                return SimulatedTables.strata(season, model.equals("stratified"));
            }));
        }
        tables.addAll(SimulatedTables.truth(truths));
        Truth last = truths.get(truths.size() - 1);
        output.write(
                tables,
                String.format(
                        Locale.ROOT,
                        """
In %d, %,d fish passed the trap: %,d wild and %,d from the hatchery.
Marked fish were brought in for the trials, and are not part of the run.

records/          the crew's tables, for riffle import and for riffle estimate season and nooksack
strata.csv        that season's strata, for riffle estimate %s with --marks-from hatchery
truth.csv         the run in each season
truth_daily.csv   the run and the efficiency on each day
truth_groups.csv  the survival and residence of each clipped group
""",
                        last.year(),
                        last.total(),
                        last.wild(),
                        last.hatchery(),
                        model.equals("stratified") ? model : "spline"),
                spec.commandLine().getOut());
    }
}
