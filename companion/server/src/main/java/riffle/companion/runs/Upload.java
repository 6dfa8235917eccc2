package riffle.companion.runs;

import static java.nio.charset.StandardCharsets.UTF_8;

import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/**
 * A file that a run was given.
 *
 * @param field {@value #TABLES}, {@value #DOWNLOADS} or the name of a setting; also the folder in which the run finds it
 */
public record Upload(String field, String name, String sha256, long bytes) {
    static final String TABLES = "tables";
    static final String DOWNLOADS = "downloads";

    private static final int LONGEST_NAME_BYTES = 200;

    /** A browser's name for a file, made safe as one step of a path on any system. */
    static String safe(String name) {
        String safe = Text.tidy(name)
                .replaceFirst(".*[/\\\\]", "")
                .replaceAll("[<>:\"|?*]", "_")
                .replaceAll("^\\.|\\.$", "_");
        if (safe.isEmpty() || safe.getBytes(UTF_8).length > LONGEST_NAME_BYTES) {
            throw new BadInputException("A file's name is missing or too long. Rename it, and choose it again.");
        }
        return safe;
    }

    /** From the run's own folder. */
    String path() {
        return (field.equals(DOWNLOADS) ? TABLES + "/detections" : field) + "/" + name;
    }
}
