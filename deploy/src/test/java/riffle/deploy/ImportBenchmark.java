package riffle.deploy;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Times the whole {@code riffle import} command on simulated VUE exports, in a 256 MB heap. */
final class ImportBenchmark {
    private static final int RECEIVERS = 40;
    private static final int TAGS = 2000;

    private ImportBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0]);
        for (int rows : List.of(500_000, 5_000_000)) {
            Path file = simulated(folder.resolve(rows + ".csv"), rows);
            Path data = folder.resolve("data-" + rows);
            double first = seconds("import", file.toString(), "--data", data.toString());
            long bytes = Files.size(data.resolve("journal.db"));
            double again = seconds("import", file.toString(), "--data", data.toString());
            Path exported = folder.resolve("exported.csv");
            double export = seconds("export", "detections", "--data", data.toString(), "--out", exported.toString());
            try (Stream<String> lines = Files.lines(exported)) {
                System.out.printf(
                        Locale.ROOT,
                        "%,d detections (%d MB): imported in %.1f s, %,.0f a second, into %d MB; again in %.1f s; %,d exported in %.1f s%n",
                        rows,
                        Files.size(file) >> 20,
                        first,
                        rows / first,
                        bytes >> 20,
                        again,
                        lines.count() - 1,
                        export);
            }
            Files.delete(exported);
        }
    }

    /** In order of time, as VUE exports a database, so that the receivers are interleaved. */
    private static Path simulated(Path file, int rows) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        DateTimeFormatter written = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
        LocalDateTime time = LocalDateTime.parse("2024-04-01T00:00:00");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(
                    "Date and Time (UTC),Receiver,Transmitter,Transmitter Name,Transmitter Serial,Sensor Value,Sensor Unit,Station Name,Latitude,Longitude\r\n");
            for (int i = 0; i < rows; i++) {
                time = time.plusSeconds(random.nextInt(1, 4));
                int receiver = random.nextInt(RECEIVERS);
                int tag = random.nextInt(TAGS);
                out.write(written.format(time) + ",VR2W-" + (100_000 + receiver)
                        + (tag % 5 == 0
                                ? ",A69-9002-" + tag + ",,," + random.nextInt(256) + ",ADC"
                                : ",A69-1601-" + tag + ",,,,")
                        + ",Station " + receiver + ",+49." + (70_001 + 100 * receiver) + ",-123.15021\r\n");
            }
        }
        return file;
    }

    private static double seconds(String... command) throws IOException, InterruptedException {
        ProcessBuilder riffle = new ProcessBuilder(Stream.concat(Stream.of("deploy/riffle"), Stream.of(command))
                        .toList())
                .inheritIO();
        riffle.redirectOutput(ProcessBuilder.Redirect.DISCARD).environment().put("JAVA_TOOL_OPTIONS", "-Xmx256m");
        long began = System.nanoTime();
        if (riffle.start().waitFor() != 0) {
            throw new IllegalStateException("riffle " + command[0] + " failed");
        }
        return (System.nanoTime() - began) / 1e9;
    }
}
