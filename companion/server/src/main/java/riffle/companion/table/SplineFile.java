package riffle.companion.table;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import riffle.files.table.Given;
import riffle.models.spline.SplineStratum;

/** @deprecated Use {@link riffle.analyses.smolts.SplineFile}. */
@Deprecated
public final class SplineFile {
    private SplineFile() {}

    public static List<SplineStratum> read(Path file, Given given, List<String> covariates, Consumer<String> notes) {
        return riffle.analyses.smolts.SplineFile.read(file, given, covariates, notes);
    }
}
