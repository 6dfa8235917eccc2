package riffle.companion.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.stream.Stream;
import riffle.protocol.journal.Journal;
import riffle.protocol.sync.Peer;

/** A journal that lasts for one command, so that records can be used with no data folder. */
final class ScratchJournal implements AutoCloseable {
    final Journal journal;
    private final Path folder;

    ScratchJournal() {
        try {
            folder = Files.createTempDirectory("riffle");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        journal = Journal.open(folder, Peer.COMPANION.name(), InstantSource.system());
    }

    @Override
    public void close() {
        journal.close();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
