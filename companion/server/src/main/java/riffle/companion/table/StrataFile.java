package riffle.companion.table;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import riffle.estimates.trap.Stratum;
import riffle.files.table.Given;
import riffle.protocol.trap.Release;

/** @deprecated Use {@link riffle.analyses.smolts.StrataFile}. */
@Deprecated
public final class StrataFile {
    private StrataFile() {}

    public static List<Stratum> read(Path file, Release.Source source, Consumer<String> notes) {
        return riffle.analyses.smolts.StrataFile.read(file, source, notes);
    }

    public static List<Stratum> read(Path file, Given given, Release.Source source, Consumer<String> notes) {
        return riffle.analyses.smolts.StrataFile.read(file, given, source, notes);
    }
}
