package riffle.companion.table;

import java.nio.file.Path;
import java.util.function.Consumer;
import riffle.estimates.passage.SecchiCurves;
import riffle.files.table.Given;

/** @deprecated Use {@link riffle.analyses.smolts.SecchiFile}. */
@Deprecated
public final class SecchiFile {
    private SecchiFile() {}

    public static SecchiCurves read(Path file, Given given, Consumer<String> notes) {
        return riffle.analyses.smolts.SecchiFile.read(file, given, notes);
    }
}
