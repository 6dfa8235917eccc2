package riffle.companion.table;

import java.nio.file.Path;
import java.util.function.Consumer;
import riffle.files.table.Given;
import riffle.protocol.record.RecordId;

/** @deprecated Use {@link riffle.analyses.escapement.AdultFolder}. */
@Deprecated
public final class AdultFolder extends riffle.analyses.escapement.AdultFolder {
    public AdultFolder(Path folder, RecordId study, Given given, Consumer<String> notes) {
        super(folder, study, given, notes);
    }
}
