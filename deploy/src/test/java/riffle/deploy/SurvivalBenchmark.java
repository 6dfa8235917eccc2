package riffle.deploy;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times whole {@code riffle estimate survival} commands on simulated data, in a 512 MB heap. */
final class SurvivalBenchmark {
    private static final int FISH = 10_000;
    private static final int STATIONS = 12;
    private static final int DETECTIONS = 5_000_000;
    private static final Instant RELEASED = Instant.parse("2024-04-01T00:00:00Z");

    private SurvivalBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0]);
        Path histories = histories(folder.resolve("histories.csv"));
        time(
                "A first run, which after a build also saves its classes",
                "estimate survival %s --phi seg+FL --p s --json",
                histories);
        time(
                "10,000 fish, 12 stations and a covariate",
                "estimate survival %s --phi seg+FL --p s --last-p 0.8 --json",
                histories);
        time("The same with the last detection free", "estimate survival %s --phi seg+FL --p s --json", histories);

        Path small = folder.resolve("cheakamus");
        time("Simulating 198 fish", "simulate survival --out %s", small);
        time(
                "1,000 bootstraps of c-hat for them",
                "estimate survival %s --phi seg+HW --p s+lev_Chk --c-hat bootstrap --json",
                small);

        Path large = study(folder.resolve("large"));
        Path office = folder.resolve("office");
        time("5 million detections from a file to histories", "estimate survival %s --clean-only --json", large);
        time("Importing them", "import %s --data %s", large.resolve("detections.csv"), office);
        Files.delete(large.resolve("detections.csv"));
        time(
                "5 million stored detections to histories",
                "estimate survival %s --clean-only --json --data %s",
                large,
                office);
    }

    /** No two fish have one length, so none can be merged. */
    private static Path histories(Path file) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("ch,FL\n");
        for (int fish = 0; fish < FISH; fish++) {
            double size = random.nextGaussian();
            boolean alive = true;
            text.append('1');
            for (int station = 0; station < STATIONS; station++) {
                alive &= random.nextDouble() < 1 / (1 + Math.exp(-1.8 - 0.2 * (station % 4) - 0.3 * size));
                text.append(alive && random.nextDouble() < 0.6 + 0.1 * (station % 3) ? '1' : '0');
            }
            text.append(String.format(Locale.ROOT, ",%.6f%n", 180 + 12 * size));
        }
        return Files.writeString(file, text);
    }

    /** Each fish is heard at every station, a day apart. */
    private static Path study(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.write(
                folder.resolve("stations.csv"),
                lines("name,km", STATIONS, i -> "VR2W-" + (100_000 + i) + "," + (10 + 10 * i)));
        Files.write(
                folder.resolve("tags.csv"),
                lines(
                        "tag,group,release_time_utc,tag_delay_s",
                        FISH,
                        i -> "A69-1601-" + i + ",G" + i % 5 + "," + RELEASED + ",60"));
        DateTimeFormatter written =
                DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
        try (Writer out = Files.newBufferedWriter(folder.resolve("detections.csv"))) {
            out.write("Date and Time (UTC),Receiver,Transmitter\n");
            for (int row = 0; row < DETECTIONS; row++) {
                int fish = row % FISH;
                int station = row / FISH % STATIONS;
                Instant time =
                        RELEASED.plusSeconds(86_400L * (station + 1) + 61L * (row / FISH / STATIONS) + 7L * fish);
                out.write(written.format(time) + ",VR2W-" + (100_000 + station) + ",A69-1601-" + fish + "\n");
            }
        }
        return folder;
    }

    private static List<String> lines(String header, int rows, IntFunction<String> row) {
        return Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row))
                .toList();
    }

    /** By the shell, which also knows the CPU time. Each %s in the command is one of the paths. */
    static void time(String what, String command, Path... paths) throws IOException, InterruptedException {
        Iterator<Path> next = List.of(paths).iterator();
        ProcessBuilder riffle = new ProcessBuilder(Stream.concat(
                                Stream.of("bash", "-c", "time deploy/riffle \"$@\" >/dev/null 2>&1", "bash"),
                                Stream.of(command.split(" ", -1))
                                        .map(word ->
                                                word.equals("%s") ? next.next().toString() : word))
                        .toList())
                .inheritIO();
        riffle.environment()
                .putAll(Map.of("JAVA_TOOL_OPTIONS", "-Xmx512m", "TIMEFORMAT", what + ": %1R s (CPU %1U + %1S s)"));
        if (riffle.start().waitFor() != 0) {
            throw new IllegalStateException("riffle " + command + " failed");
        }
    }
}
