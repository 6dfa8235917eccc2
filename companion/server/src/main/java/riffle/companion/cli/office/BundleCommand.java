package riffle.companion.cli.office;

import java.io.BufferedInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.InstantSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.companion.fleet.BundleLoader;
import riffle.companion.fleet.Enrolments;
import riffle.estimates.result.Format;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.MachineClock;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.sync.Bundle;
import riffle.protocol.sync.Peer;

/** {@code riffle bundle}: sync by a file, as on a USB stick. Both subcommands work while the program is running. */
@Command(
        name = "bundle",
        description = "Carry records between a station and the companion in a file.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nExample:",
            "  riffle bundle pack usb/trap.riffle --data trap",
            "  riffle bundle load usb/trap.riffle --data office",
            "  riffle bundle load usb/trap-receipt.riffle --data trap"
        })
public class BundleCommand {
    @Spec
    private CommandSpec spec;

    @Command(
            name = "pack",
            description = "At a station: write what the companion has not confirmed.",
            footer = {"%nExample:", "  riffle bundle pack usb/trap.riffle --data trap"})
    void pack(
            @Parameters(paramLabel = "FILE") Path file,
            @Option(names = "--data", required = true, paramLabel = "DIR", description = "The station's folder.")
                    Path data) {
        if (Enrolments.in(data)) {
            throw new BadInputException(
                    data + " is a companion's folder. It writes its receipt when it loads a station's bundle.");
        }
        String station = stationName(data);
        try (Journal journal = Journal.atStation(data, station, MachineClock.system())) {
            long[] records = new long[1];
            write(file, out -> records[0] = Bundle.pack(journal.replica(), station, out));
            spec.commandLine()
                    .getOut()
                    .println(Format.counted(records[0], "record", "records") + " written to " + file.toAbsolutePath()
                            + ".");
        }
    }

    @Command(
            name = "load",
            description =
                    "At the companion: load a bundle, and write its receipt beside it. At a station: load that receipt.",
            footer = {
                "%nExamples:",
                "  riffle bundle load usb/trap.riffle --data office",
                "  riffle bundle load usb/trap-receipt.riffle --data trap"
            })
    int load(
            @Parameters(paramLabel = "FILE") Path file,
            @Option(
                            names = "--data",
                            required = true,
                            paramLabel = "DIR",
                            description = "The companion's or the station's folder.")
                    Path data,
            @Option(names = "--recover", description = "Take every record in it, whoever is said to have written it.")
                    boolean recover,
            @Option(
                            names = "--accept",
                            description =
                                    "Load it even if its sender cannot be proved, instead of holding it for review.")
                    boolean accept) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            Bundle.Loaded loaded =
                    Enrolments.in(data) ? loadAtCompanion(file, in, data, recover, accept) : loadAtStation(in, data);
            return loaded.whole() ? 0 : 2;
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + " does not exist.");
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read: " + e.getMessage());
        }
    }

    private Bundle.Loaded loadAtCompanion(Path file, InputStream in, Path data, boolean recover, boolean accept)
            throws IOException {
        try (Journal journal = Journal.open(data, Peer.COMPANION.name(), InstantSource.system());
                Enrolments enrolments = new Enrolments(data)) {
            BundleLoader loader = new BundleLoader(journal, enrolments);
            Bundle.Loaded loaded = recover ? loader.recover(in) : accept ? loader.loadAccepting(in) : loader.load(in);
            PrintWriter said = spec.commandLine().getOut();
            said.println(loaded.summary());
            if (loaded.setAside() != null) {
                said.println(
                        "No receipt was written. If you know where the file came from, load it again with --accept.");
                return loaded;
            }
            long strays = journal.read(records -> records.strays().count());
            if (strays > 0) {
                said.println(Format.counted(strays, "record was", "records were")
                        + " made in another study, and will not count unless an admin accepts that under Review.");
            }
            Path receipt = file.resolveSibling(Enrolments.receiptName(loaded));
            write(receipt, out -> loader.answer(loaded, out));
            said.println("Take " + receipt.toAbsolutePath() + " back to the station.");
            return loaded;
        }
    }

    private Bundle.Loaded loadAtStation(InputStream in, Path data) throws IOException {
        String station = stationName(data);
        try (Journal journal = Journal.atStation(data, station, MachineClock.system())) {
            Bundle.Loaded loaded = Bundle.loadAnswer(journal.replica(), station, in);
            spec.commandLine().getOut().println("Receipt taken. " + loaded.summary());
            return loaded;
        }
    }

    private static String stationName(Path data) {
        return Journal.readFrom(data, Records::ownName)
                .orElseThrow(() -> new BadInputException(data + " holds no records of its own yet."));
    }

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Forced to the stick before it is said to be written, since it is pulled out straight afterwards. */
    private static void write(Path file, Content content) {
        if (!file.toString().endsWith(Bundle.EXTENSION)) {
            throw new BadInputException(
                    "A bundle's name must end in " + Bundle.EXTENSION + ", so that it cannot replace another file.");
        }
        try (FileOutputStream out = new FileOutputStream(file.toFile())) {
            content.writeTo(out);
            out.getFD().sync();
        } catch (IOException e) {
            throw new BadInputException("Cannot write " + e.getMessage());
        }
    }
}
