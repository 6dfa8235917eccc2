package riffle.companion.table;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Given;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.tagging.AdultStudy;

/** @deprecated Use {@link riffle.analyses.escapement.AdultFiles}. */
@Deprecated
public final class AdultFiles {
    private AdultFiles() {}

    public static List<Entry<AdultStudy>> matching(Records records, @Nullable String name) {
        return riffle.analyses.escapement.AdultFiles.matching(records, name);
    }

    public static Entry<AdultStudy> named(Records records, @Nullable String name) {
        return riffle.analyses.escapement.AdultFiles.named(records, name);
    }

    public static Map<String, String> tables(Records records, Entry<AdultStudy> study) {
        return riffle.analyses.escapement.AdultFiles.tables(records, study);
    }

    public static String load(
            Pen pen, Entry<AdultStudy> study, List<StudyFiles.Offered> files, Given given, Consumer<String> notes) {
        return riffle.analyses.escapement.AdultFiles.load(pen, study, StudyFiles.moved(files), given, notes);
    }
}
