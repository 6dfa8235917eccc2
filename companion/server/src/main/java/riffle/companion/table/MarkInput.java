package riffle.companion.table;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.protocol.journal.Observations;
import riffle.protocol.journal.Observations.Made;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.station.Detection;

/** Capture histories for Program MARK: one occasion for each station, from the detections that are not in doubt. */
public final class MarkInput {
    /** For each tag, when it was first heard at each station. */
    private final Map<String, Map<String, Instant>> tags = new TreeMap<>();

    public MarkInput(Observations observations) {
        observations.eachDetection(made -> {
            if (!made.body().test() && made.body().doubt() == null) {
                tags.computeIfAbsent(made.body().tag(), unused -> new HashMap<>())
                        .merge(station(made), made.body().instant(), (one, other) -> one.isBefore(other) ? one : other);
            }
        });
    }

    static String station(Made<Detection> made) {
        return requireNonNullElse(made.detail().place(), made.body().receiver());
    }

    /** In the order in which fish usually reach them: by the mean time since each tag was first heard anywhere. */
    public List<String> stations() {
        Map<String, LongSummaryStatistics> delays = new TreeMap<>();
        tags.values().forEach(heard -> {
            Instant first = Collections.min(heard.values());
            heard.forEach((station, time) -> delays.computeIfAbsent(station, unused -> new LongSummaryStatistics())
                    .accept(Duration.between(first, time).toSeconds()));
        });
        return delays.entrySet().stream()
                .sorted(Comparator.comparingDouble(station -> station.getValue().getAverage()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Each occasion is a station, or several joined by +. A tag heard at none of them is left out. */
    public void write(List<String> occasions, Writer out) throws IOException {
        List<String> known = stations();
        List<List<String>> pooled = occasions.stream()
                .map(occasion -> (known.contains(occasion)
                                ? Stream.of(occasion)
                                : Arrays.stream(occasion.split("\\+", -1)))
                        .map(name -> known.stream()
                                .filter(station -> Text.key(station).equals(Text.key(name)))
                                .findFirst()
                                .orElseThrow(() -> new BadInputException("No tag was heard at \"" + name
                                        + "\". The stations are: " + String.join(", ", known) + ".")))
                        .toList())
                .toList();
        out.write(comment(occasions.size() + " occasions: " + String.join(", ", occasions)) + "\n");
        for (Map.Entry<String, Map<String, Instant>> tag : tags.entrySet()) {
            String history = pooled.stream()
                    .map(stations -> stations.stream().anyMatch(tag.getValue()::containsKey) ? "1" : "0")
                    .collect(Collectors.joining());
            if (history.contains("1")) {
                out.write(comment(tag.getKey()) + " " + history + " 1;\n");
            }
        }
    }

    /** A name must not be able to end its comment, or its line of input. */
    private static String comment(String text) {
        return "/* " + text.replaceAll("[*;]", "_") + " */";
    }
}
