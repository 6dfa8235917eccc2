package riffle.companion.table;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import riffle.files.table.Given;

/** @deprecated Use {@link riffle.analyses.timing.ReturnsFile}. */
@Deprecated
public final class ReturnsFile extends riffle.analyses.timing.ReturnsFile {
    public ReturnsFile(Path file, Given given, Map<String, Double> givenWeights, Consumer<String> notes) {
        super(file, given, givenWeights, notes);
    }
}
