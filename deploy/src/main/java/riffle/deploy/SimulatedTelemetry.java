package riffle.deploy;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.protocol.journal.Journal;

/** The demo's simulated telemetry study. One receiver's detections arrive over a station's serial line, and the others' as a download. */
final class SimulatedTelemetry {
    static final String STUDY = "Simulated steelhead";

    /** That of the river's mouth. */
    private static final String SERIAL = "100010";

    static final String RECEIVER = """

[[receiver]]
kind = "vr2c"
name = "mouth"
port = "simulated"
serial = "%s"
""".formatted(SERIAL);

    private final Path office;
    private final List<String[]> streamed;

    /** Simulates the study in a folder, and stores all of it but that receiver's detections at the companion. */
    SimulatedTelemetry(Path folder, Path office) throws IOException {
        this.office = office;
        riffle("simulate", "survival", "--out", folder);
        Path detections = folder.resolve("detections.csv");
        Map<Boolean, List<String>> atTheMouth = Files.readAllLines(detections).stream()
                .collect(Collectors.partitioningBy(line -> line.contains("-" + SERIAL + ",")));
        streamed = requireNonNull(atTheMouth.get(true)).stream()
                .map(line -> line.split(",", -1))
                .toList();
        Files.write(detections, requireNonNull(atTheMouth.get(false)));
        riffle("study", "load", folder, "--data", office, "--study", STUDY, "--zone", "America/Vancouver");
        riffle("import", detections, "--data", office);
    }

    /** Plays the fish past a station's simulated receiver. */
    void stream(Crew station) throws IOException, InterruptedException {
        for (String[] row : streamed) {
            station.enter("/simulator/tags", "time", row[0], "tag", row[2] + "-" + row[3]);
        }
    }

    /** Whether the companion holds every fish that was played. */
    boolean arrived() {
        Set<String> played = streamed.stream()
                .map(row -> row[0] + " " + row[2] + "-" + row[3])
                .collect(Collectors.toCollection(HashSet::new));
        return Journal.readFrom(office, records -> {
            records.observations()
                    .eachDetection(made -> played.remove(
                            made.body().instant() + " " + made.body().tag()));
            return played.isEmpty();
        });
    }

    String path() {
        return "/studies/"
                + Journal.readFrom(
                        office, records -> records.tagStudies().get(0).id());
    }

    static void riffle(Object... arguments) throws IOException {
        StringWriter said = new StringWriter();
        if (Riffle.run(
                        new PrintWriter(Writer.nullWriter()),
                        new PrintWriter(said),
                        Stream.of(arguments).map(Object::toString).toArray(String[]::new))
                != 0) {
            throw new IOException(said.toString());
        }
    }
}
