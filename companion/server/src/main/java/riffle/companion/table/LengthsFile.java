package riffle.companion.table;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import riffle.estimates.trap.Lengths;
import riffle.files.table.Given;

/** @deprecated Use {@link riffle.analyses.smolts.LengthsFile}. */
@Deprecated
public final class LengthsFile {
    private LengthsFile() {}

    public static List<Lengths.Measured> read(Path file, Given given, Consumer<String> notes) {
        return riffle.analyses.smolts.LengthsFile.read(file, given, notes);
    }
}
