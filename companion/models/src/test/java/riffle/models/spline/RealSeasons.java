package riffle.models.spline;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Third-party seasons, which are kept beside the checkout. Tests skip without them, except under .ci/run. */
final class RealSeasons {
    private RealSeasons() {}

    static List<SplineStratum> junctionCity() {
        return rows("junction-city-2003-chinook.csv").stream()
                .map(row -> {
                    double flow = Double.parseDouble(row.get("log_flow"));
                    return new SplineStratum(
                            row.get("week"),
                            count(row, "released"),
                            List.of(count(row, "recaptured")),
                            count(row, "unmarked"),
                            null,
                            1,
                            Map.of("log_flow", flow, "log_flow2", flow * flow));
                })
                .toList();
    }

    /** As in the BTSPAS vignette. */
    static SplineSettings.Builder junctionCitySettings() {
        return SplineSettings.builder()
                .jumps(List.of("22", "39"))
                .dropTrials(List.of("38", "41"))
                .dropCatch(List.of("11"));
    }

    static List<SplineStratum> junctionCityClips() {
        return rows("junction-city-2003-chinook-hatchery-wild.csv").stream()
                .map(row -> new SplineStratum(
                        row.get("week"),
                        count(row, "released"),
                        List.of(count(row, "recaptured")),
                        count(row, "clipped") + count(row, "unclipped"),
                        count(row, "clipped"),
                        1,
                        Map.of()))
                .toList();
    }

    static List<SplineStratum> englishman() {
        return rows("englishman-river-2010-coho.csv").stream()
                .map(row -> new SplineStratum(
                        row.get("stratum"), count(row, "released"), count(row, "recaptured"), count(row, "unmarked")))
                .toList();
    }

    static List<SplineStratum> conne() {
        return rows("conne-river-1987.csv").stream()
                .map(row -> new SplineStratum(
                        row.get("date"),
                        count(row, "released"),
                        IntStream.rangeClosed(0, 4)
                                .mapToObj(d -> count(row, "recaptured_day" + d))
                                .toList(),
                        count(row, "unmarked"),
                        null,
                        1,
                        Map.of()))
                .toList();
    }

    private static long count(Map<String, String> row, String column) {
        return Long.parseLong(row.get(column));
    }

    private static List<Map<String, String>> rows(String name) {
        // Maven runs tests in the module's folder; the benchmark runs at the root.
        Path root = Path.of(Files.isDirectory(Path.of("companion")) ? "." : "../..");
        Path file = root.resolve("../shared/data/trap/strata").resolve(name);
        if (System.getenv("RIFFLE_SKIP_NOTHING") == null) {
            assumeTrue(Files.exists(file), "../shared/data/trap/strata/" + name + " is not beside the checkout");
        }
        try {
            List<String[]> lines = Files.readAllLines(file).stream()
                    .map(line -> line.split(",", -1))
                    .toList();
            return lines.stream()
                    .skip(1)
                    .map(cells -> {
                        Map<String, String> row = new HashMap<>();
                        IntStream.range(0, cells.length).forEach(i -> row.put(lines.get(0)[i], cells[i]));
                        return row;
                    })
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
