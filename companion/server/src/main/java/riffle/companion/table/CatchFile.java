package riffle.companion.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import riffle.estimates.forecast.DailyCount;
import riffle.files.table.Given;

/** @deprecated Use {@link riffle.analyses.timing.CatchFile}. */
@Deprecated
public record CatchFile(List<DailyCount> counts, Map<String, Double> usualEffort, List<String> warnings) {
    public static CatchFile read(Path file, Given given, Consumer<String> notes) {
        var read = riffle.analyses.timing.CatchFile.read(file, given, notes);
        return new CatchFile(read.counts(), read.usualEffort(), read.warnings());
    }
}
