package riffle.companion.table;

import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import riffle.estimates.telemetry.StoredStudy;
import riffle.files.table.Given;
import riffle.protocol.journal.Pen;
import riffle.protocol.record.Entry;
import riffle.protocol.tagging.TagStudy;

/** @deprecated Use {@link riffle.analyses.survival.StudyFiles}. */
@Deprecated
public final class StudyFiles {
    private StudyFiles() {}

    public static String plain(double number) {
        return riffle.analyses.survival.StudyFiles.plain(number);
    }

    public static Map<String, String> tables(StoredStudy held) {
        return riffle.analyses.survival.StudyFiles.tables(held);
    }

    public static String toml(Map<String, String> settings) {
        return riffle.analyses.survival.StudyFiles.toml(settings);
    }

    public record Offered(String name, Callable<InputStream> content) {}

    public static String load(
            Pen pen,
            Entry<TagStudy> study,
            List<Offered> files,
            Given given,
            Map<String, String> settings,
            Consumer<String> notes) {
        return riffle.analyses.survival.StudyFiles.load(pen, study, moved(files), given, settings, notes);
    }

    static List<riffle.analyses.survival.StudyFiles.Offered> moved(List<Offered> files) {
        return files.stream()
                .map(file -> new riffle.analyses.survival.StudyFiles.Offered(file.name, file.content))
                .toList();
    }
}
