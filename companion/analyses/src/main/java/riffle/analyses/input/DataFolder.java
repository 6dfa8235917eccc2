package riffle.analyses.input;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Optional;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.sync.Peer;

/** A station's or companion's folder, as a command writes to it. */
public final class DataFolder {
    private DataFolder() {}

    /** Opens its journal under the name of whichever station or companion keeps it. */
    public static Journal open(Path data) {
        Optional<String> name = Journal.existsIn(data) ? Journal.readFrom(data, Records::ownName) : Optional.empty();
        return Journal.open(data, name.orElse(Peer.COMPANION.name()), InstantSource.system());
    }
}
