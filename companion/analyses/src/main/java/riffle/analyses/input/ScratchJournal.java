package riffle.analyses.input;

import java.time.InstantSource;
import riffle.protocol.journal.Journal;
import riffle.protocol.sync.Peer;

/** A journal that lasts for one command, so that records can be used with no data folder. */
public final class ScratchJournal implements AutoCloseable {
    private final ScratchFolder folder = new ScratchFolder();
    public final Journal journal = Journal.open(folder.path, Peer.COMPANION.name(), InstantSource.system());

    @Override
    public void close() {
        journal.close();
        folder.close();
    }
}
