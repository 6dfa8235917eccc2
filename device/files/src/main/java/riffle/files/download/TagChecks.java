package riffle.files.download;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import riffle.estimates.result.Format;
import riffle.files.table.Findings;
import riffle.protocol.station.Detection;

/** Counts a file's tags, and notices those that look false. */
final class TagChecks {
    private static final int MOST_LISTED = 5;

    /** A tag and its count take about 150 bytes. */
    private static final long MOST_TAGS = Runtime.getRuntime().maxMemory() / 600;

    private final Map<String, int[]> counts = new HashMap<>();
    private boolean tooMany;

    void add(Detection detection) {
        int[] count = counts.get(detection.tag());
        if (count != null) {
            count[0]++;
        } else if (counts.size() >= MOST_TAGS) {
            tooMany = true;
        } else if (!Lotek.NO_CODE.equals(detection.doubt())) {
            counts.put(detection.tag(), new int[] {1});
        }
    }

    long distinct() {
        return counts.size();
    }

    void end(Findings findings) {
        if (tooMany) {
            findings.note(
                    "It has more tags than there is memory to count. All are read, and the number of tags shown is too low.");
        }
        // A PIT code has a checksum, and one read is usual. An acoustic or radio code heard once is often two tags
        // colliding.
        List<String> once = counts.entrySet().stream()
                .filter(tag -> tag.getValue()[0] == 1 && tag.getKey().contains("-"))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        if (!once.isEmpty()) {
            findings.warn(Format.counted(once.size(), "tag was", "tags were")
                    + " heard only once, as false codes usually are: "
                    + once.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                    + (once.size() > MOST_LISTED ? " and others." : "."));
        }
        counts.keySet().stream()
                .filter(tag -> tag.matches("(?!0000)\\d{4}_\\d+") && counts.containsKey("0000" + tag.substring(4)))
                .sorted()
                .limit(MOST_LISTED)
                .forEach(tag -> findings.warn(tag + " looks like a damaged copy of 0000" + tag.substring(4) + "."));
    }
}
