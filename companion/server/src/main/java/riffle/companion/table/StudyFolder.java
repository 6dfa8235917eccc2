package riffle.companion.table;

import java.nio.file.Path;
import java.util.function.Consumer;
import riffle.files.table.Given;

/** @deprecated Use {@link riffle.analyses.survival.StudyFolder}. */
@Deprecated
public final class StudyFolder extends riffle.analyses.survival.StudyFolder {
    public StudyFolder(Path folder, Given given, Consumer<String> notes) {
        super(folder, given, notes);
    }
}
