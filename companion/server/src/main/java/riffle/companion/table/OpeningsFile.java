package riffle.companion.table;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import riffle.files.table.Given;
import riffle.models.timing.Opening;

/** @deprecated Use {@link riffle.analyses.timing.OpeningsFile}. */
@Deprecated
public final class OpeningsFile {
    private OpeningsFile() {}

    public static List<Opening> read(Path file, Given given, Consumer<String> notes) {
        return riffle.analyses.timing.OpeningsFile.read(file, given, notes);
    }
}
