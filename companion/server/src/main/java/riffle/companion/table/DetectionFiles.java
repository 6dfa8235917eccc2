package riffle.companion.table;

import java.nio.file.Path;
import java.util.List;
import riffle.estimates.telemetry.Hearings;
import riffle.files.table.Given;

/** @deprecated Use {@link riffle.analyses.input.DetectionFiles}. */
@Deprecated
public final class DetectionFiles {
    private DetectionFiles() {}

    public static List<String> read(
            List<Path> files, Given given, riffle.files.intake.Progress progress, Hearings hearings) {
        return riffle.analyses.input.DetectionFiles.read(files, given, progress, hearings);
    }
}
