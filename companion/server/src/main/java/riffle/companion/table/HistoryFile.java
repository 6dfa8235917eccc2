package riffle.companion.table;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import riffle.files.table.Given;
import riffle.models.survival.Histories;

/** @deprecated Use {@link riffle.analyses.survival.HistoryFile}. */
@Deprecated
public final class HistoryFile {
    private HistoryFile() {}

    public static Histories read(
            Path file, Given given, List<String> inpGroups, List<String> inpCovariates, Consumer<String> notes) {
        return riffle.analyses.survival.HistoryFile.read(file, given, inpGroups, inpCovariates, notes);
    }
}
