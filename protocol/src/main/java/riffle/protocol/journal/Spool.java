package riffle.protocol.journal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import riffle.protocol.journal.Replica.Stretch;
import riffle.protocol.record.Text;
import riffle.protocol.sqlite.Sql;
import riffle.protocol.sqlite.StorageException;
import riffle.protocol.station.Observation;

/**
 * Makes observations safe from a power cut at the cost of one block of the card, where a commit to the journal costs ten
 * or more. They are finished records with ids of their own, so whichever program next opens the journal can commit them,
 * and none is committed twice. A folder has one spool, which one thread uses.
 */
public final class Spool {
    /** An observation, with who made it and how long ago. */
    public record Report(@Nullable String by, Duration waited, Observation observation) {}

    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);

    private final Journal journal;
    private final Opening opening;
    private final SpoolFile file;

    /** The records that await a commit. With none, it says where the next belongs. */
    private Stretch waiting;

    /** Whether they were left by an earlier run, whose stream must not be added to. */
    private boolean inherited;

    Spool(Journal journal, Opening opening) {
        this(journal, opening, journal.folder());
    }

    /** A restore reads the spool of another folder than the journal's. */
    Spool(Journal journal, Opening opening, Path folder) {
        this.journal = journal;
        this.opening = opening;
        file = new SpoolFile(folder);
        waiting = fresh();
        try {
            file.read().ifPresent(left -> {
                waiting = left;
                inherited = true;
            });
        } catch (IOException e) {
            LOG.error("The last detections and readings in {} cannot be read: {}", SpoolFile.NAME, e.getMessage());
        }
    }

    /** Returns only once they are on disk. If it throws, none is kept. A detection that the journal holds is left out. */
    public void add(List<Report> reports) {
        if (inherited) {
            commit();
        }
        List<String> records = journal.database.read(sql -> reports.stream()
                .flatMap(report -> new Pen(sql, opening, report.by(), null, report.waited())
                        .unheld(List.of(report.observation())).stream())
                .toList());
        if (records.isEmpty()) {
            return;
        }
        Stretch added = new Stretch(waiting.stream(), waiting.last() + 1, records);
        try {
            file.append(added);
            waiting = SpoolFile.joined(waiting, added);
        } catch (IOException e) {
            // The frame may be on disk after all, so its ids are not used again.
            commit();
            waiting = fresh();
            journal.database.write(sql -> new Pen(sql, opening, null, null, Duration.ZERO).logRecords(records));
            journal.changed();
        }
    }

    /** How many records await a commit. */
    public int size() {
        return waiting.records().size();
    }

    /** Moves the records into the journal, where pages and sync see them. If it throws, they go on waiting. */
    public void commit() {
        if (size() == 0) {
            return;
        }
        boolean inPlace = store(waiting);
        waiting = (inPlace && !inherited) ? new Stretch(waiting.stream(), waiting.last() + 1, List.of()) : fresh();
        inherited = false;
        try {
            file.clear();
        } catch (IOException e) {
            // Records that are read again are found to be held.
            LOG.debug("{} was not cleared: {}", SpoolFile.NAME, e.getMessage());
        }
    }

    /** Commits what the file holds and leaves the file alone, since a running station may be adding to it. */
    void recover() {
        try {
            if (inherited
                    && journal.database.read(
                            sql -> !Streams.lacking(sql, placed(sql, waiting)).isEmpty())) {
                store(waiting);
            }
        } catch (StorageException e) {
            LOG.warn("The last detections and readings are still in {}: {}", SpoolFile.NAME, e.getMessage());
        }
    }

    /** Returns whether the records kept their ids. */
    private boolean store(Stretch stretch) {
        Stretch stored = journal.database.write(sql -> {
            Stretch placed = placed(sql, stretch);
            Streams.open(sql, placed.stream(), "", null);
            Streams.extend(sql, placed, false);
            return placed;
        });
        journal.changed();
        return stored.stream().equals(stretch.stream());
    }

    /** A journal that was restored or salvaged may lack the records before these, which then begin a stream of their own. */
    private static Stretch placed(Sql sql, Stretch stretch) {
        StreamHeader stream = stretch.stream();
        String other = Text.digest(stream.id() + "-" + stretch.first()).substring(0, 16);
        return (Streams.held(sql, other) == 0 && stretch.first() <= Streams.held(sql, stream.id()) + 1)
                ? stretch
                : new Stretch(
                        new StreamHeader(other, stream.boot(), stream.writer(), stream.lane()), 1, stretch.records());
    }

    private Stretch fresh() {
        return new Stretch(opening.freshStream(StreamHeader.BULK), 1, List.of());
    }
}
