package riffle.files.intake;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
import riffle.protocol.record.RecordId;

/**
 * What importing did, or would do.
 *
 * @param effects one for each download, and one for all the trap tables together; empty while a question is open
 * @param skipped files and sheets that were passed over, each with the reason
 */
public record Loading(List<Report> reports, List<Effect> effects, List<String> skipped) {
    /**
     * What one import brings.
     *
     * @param added how many records of each sort are new
     * @param repeated rows that repeat an earlier row of their own file
     * @param id that of the import; null where nothing was stored
     */
    public record Effect(
            String files,
            Map<String, Long> added,
            long held,
            long repeated,
            @Nullable RecordId id) {
        public long total() {
            return added.values().stream().mapToLong(count -> count).sum();
        }

        public String summary() {
            String fresh = added.entrySet().stream()
                    .filter(sort -> sort.getValue() > 0)
                    .map(sort -> sort.getKey() + " " + Format.COUNT.show(sort.getValue()))
                    .collect(Collectors.joining(", "));
            return (fresh.isEmpty() ? "Nothing new." : "New: " + fresh + ".")
                    + (held == 0 ? "" : " Already held: " + Format.COUNT.show(held) + ".")
                    + (repeated == 0
                            ? ""
                            : " Repeated in the file, and counted once: " + Format.COUNT.show(repeated) + ".");
        }
    }

    /** Whether something must be settled first, so that nothing was stored. */
    public boolean unsettled() {
        return reports.stream().anyMatch(report -> !report.questions().isEmpty());
    }
}
