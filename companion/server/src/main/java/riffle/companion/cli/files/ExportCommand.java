package riffle.companion.cli.files;

import static java.util.Objects.requireNonNull;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.analyses.Arguments;
import riffle.analyses.OptionList;
import riffle.analyses.smolts.StoredSeason;
import riffle.companion.cli.Destination;
import riffle.companion.cli.Flags;
import riffle.companion.table.Actel;
import riffle.companion.table.Btspas;
import riffle.companion.table.Excel;
import riffle.companion.table.Export;
import riffle.companion.table.MarkInput;
import riffle.estimates.result.Format;
import riffle.estimates.season.EvenStratum;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Observations;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** {@code riffle export}. */
@Command(
        name = "export",
        modelTransformer = ExportCommand.SeasonFlags.class,
        description =
                "Print a table of stored records as CSV, or write it as Excel or for another program, even while they are in use.",
        footer = {
            "%nExamples:",
            "  riffle export catch --data office > catch.csv",
            "  riffle export all --data office --out everything.xlsx",
            "  riffle export btspas --data office --site Mainstem --season 2026",
            "  riffle export mark --data office --stations Upper,Left+Right,Mouth"
        })
public class ExportCommand implements Runnable {
    private static final OptionList SEASON_OPTIONS = new OptionList();
    private static final StoredSeason SEASON = new StoredSeason(SEASON_OPTIONS);

    /** A season is chosen for BTSPAS as it is for an analysis. */
    static final class SeasonFlags implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec export) {
            return Flags.add(export, SEASON_OPTIONS.all());
        }
    }

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "TABLE",
            description =
                    "catch, recaptures, fence-counts, visits, releases, hatchery-releases, stalls, sites, detections, readings, receiver-events, imports or records;"
                            + " all; or the layout of another program: btspas, mark or actel.")
    private String table;

    @Option(
            names = "--out",
            paramLabel = "PATH",
            description = "Write it here: Excel if the name ends in .xlsx. For all and actel, otherwise a folder.")
    private @Nullable Path out;

    @Option(names = "--data", required = true, paramLabel = "DIR", description = "A station's or companion's folder.")
    private Path data;

    @Option(
            names = "--stratum-days",
            defaultValue = "7",
            paramLabel = "N",
            description = "For btspas: the length of a stratum. Default: 7.")
    private int stratumDays;

    @Option(
            names = "--stations",
            split = ",",
            paramLabel = "NAME",
            description = "For mark: the stations in the order fish pass them. Join with + those that make one line.")
    private List<String> stations = new ArrayList<>();

    @Override
    public void run() {
        String name = Text.key(table);
        boolean foreign = List.of("btspas", "mark", "actel").contains(name);
        Arguments season = Flags.read(spec, SEASON_OPTIONS.all());
        if (SEASON.chosenIn(season) && !name.equals("btspas")) {
            throw new BadInputException(
                    "--study, --site, --species, --season and --life-stage are for btspas. Other tables are exported whole.");
        }
        if (foreign && Destination.excel(out)) {
            throw new BadInputException(name + " does not read Excel. Give --out another name.");
        }
        List<Export> tables =
                foreign ? List.of() : name.equals("all") ? Export.everything() : List.of(Export.named(table));
        if (name.equals("btspas")) {
            List<EvenStratum> strata = Journal.readFrom(data, records -> SEASON.among(records, season))
                    .evenStrata(stratumDays);
            text(out, writer -> Btspas.write(strata, writer));
            return;
        }
        long unreadable = Journal.readFrom(data, records -> {
            switch (name) {
                case "mark" -> mark(new MarkInput(records.observations()));
                case "actel" -> actel(records.observations());
                default -> tables(records, tables);
            }
            return name.equals("records") ? 0 : records.unreadable();
        });
        if (unreadable > 0) {
            say(
                    "Warning: this version of Riffle cannot read " + Format.counted(unreadable, "entry", "entries")
                            + ", from a newer version or lost to a damaged file, so the table may be incomplete. The records table holds all there is.");
        }
    }

    private void tables(Records records, List<Export> tables) {
        if (out != null && Destination.excel(out)) {
            Destination.bytes(out, bytes -> Excel.write(records, tables, bytes));
        } else if (tables.size() == 1) {
            text(out, writer -> tables.get(0).write(records, writer));
        } else if (out == null) {
            throw new BadInputException("Give --out a workbook's name, ending in .xlsx, or a folder.");
        } else {
            for (Export each : tables) {
                text(out.resolve(each + ".csv"), writer -> each.write(records, writer));
            }
        }
    }

    private void mark(MarkInput histories) {
        List<String> occasions = stations.isEmpty() ? histories.stations() : stations;
        if (occasions.isEmpty()) {
            throw new BadInputException(data + " holds no detections of fish to make histories from.");
        }
        text(out, writer -> histories.write(occasions, writer));
        if (stations.isEmpty()) {
            say("The stations are in the order in which fish usually reached them: " + String.join(", ", occasions)
                    + ". Check it, or give --stations.");
        }
        say(
                "Each history begins where its tag was first heard. Fish never heard are not in it, so it cannot give survival from release.");
    }

    private void actel(Observations observations) {
        AtomicReference<@Nullable Actel> written = new AtomicReference<>();
        text(
                out == null ? null : out.resolve("detections.csv"),
                writer -> written.set(new Actel(observations, writer)));
        Actel actel = requireNonNull(written.get());
        if (actel.leftOut() > 0) {
            say(Format.counted(actel.leftOut(), "row is", "rows are")
                    + " left out: test tags, detections in doubt, and tags read in the hand.");
        }
        if (out == null) {
            say("That is actel's detections.csv. Give --out a folder for its other three tables too.");
            return;
        }
        actel.tablesToComplete().forEach((file, writing) -> {
            if (Files.exists(requireNonNull(out).resolve(file))) {
                say(file + " is left as it is, since it may have been filled in.");
            } else {
                text(out.resolve(file), writing::accept);
            }
        });
        say(
                "Times are UTC, so give actel tz = \"UTC\". Fill in the releases in biometrics.csv, and the arrays and their order in spatial.csv.");
    }

    private void text(@Nullable Path file, Destination.Writing<Writer> writing) {
        Destination.text(file, spec.commandLine().getOut(), writing);
    }

    private void say(String text) {
        spec.commandLine().getErr().println(text);
    }
}
