package riffle.companion.cli.simulate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import riffle.analyses.input.SimulationMark;
import riffle.companion.table.Csv;
import riffle.estimates.result.Table;
import riffle.protocol.record.BadInputException;

/** Where a simulation goes. Every simulator takes these options. */
final class SimulationOutput {

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "A new or empty folder.")
    private Path folder = Path.of("");

    @Option(names = "--seed", defaultValue = "1", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    long seed;

    /** Makes the folder. One that holds anything is refused, so that simulated data never mixes with real data. */
    Path folder() {
        try {
            Files.createDirectories(folder);
            try (Stream<Path> held = Files.list(folder)) {
                if (held.findAny().isPresent()) {
                    throw new BadInputException(
                            folder + " is not empty. Give --out a new folder, so that simulated data is kept apart.");
                }
            }
        } catch (IOException e) {
            throw cannotWrite(e);
        }
        return folder;
    }

    /** Writes each table as KEY.csv, and a README.txt that says what they are. Call {@link #folder} first. */
    void write(List<Table> tables, String about, PrintWriter out) {
        String readme = SimulationMark.WORDS + ", from seed " + seed + ". No real fish were counted.\n\n"
                + about.strip() + "\n";
        try {
            for (Table table : tables) {
                Files.writeString(folder.resolve(table.key() + ".csv"), Csv.of(table));
            }
            Files.writeString(folder.resolve("README.txt"), readme);
        } catch (IOException e) {
            throw cannotWrite(e);
        }
        out.print(readme);
    }

    private static BadInputException cannotWrite(IOException e) {
        return new BadInputException("Cannot write " + e.getMessage() + ". Choose another place for the output.");
    }
}
