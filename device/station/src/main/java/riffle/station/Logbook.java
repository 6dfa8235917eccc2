package riffle.station;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;
import riffle.instruments.receiver.ReceiverSetup;
import riffle.pi.board.SimulatedBoard;
import riffle.pi.driver.Driver;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Spool;
import riffle.protocol.sqlite.StorageException;
import riffle.protocol.station.Observation;
import riffle.protocol.station.Reading;

/** Keeps what the sensors and receivers report: the latest values in memory, and a record of them on disk. */
final class Logbook implements AutoCloseable {
    private record Item(boolean simulated, long madeMs, Observation observation) {
        Item(boolean simulated, Observation observation) {
            this(simulated, Driver.nowMs(), observation);
        }

        Spool.Report report() {
            return new Spool.Report(
                    simulated ? "simulated" : null, Duration.ofMillis(Driver.nowMs() - madeMs), observation);
        }
    }

    private record Latest(Reading reading, long readMs, long loggedMs) {}

    private static final long LOG_PERIOD_MS = Duration.ofMinutes(5).toMillis();

    /** A few missed readings. An older value is not shown as the present one. */
    private static final long FRESH_MS = Duration.ofSeconds(45).toMillis();

    /** A quiet receiver's detections reach the pages at once. A busy one's are committed once a minute, to spare the card. */
    private static final int QUICK_COMMITS = 60;

    private static final Duration BETWEEN_COMMITS = Duration.ofMinutes(1);
    private static final Duration GATHER_WHEN_QUIET = Duration.ofMillis(250);

    /** A power cut loses what has been gathered. With the write itself, that is under two seconds' worth. */
    private static final Duration GATHER_WHEN_BUSY = Duration.ofMillis(1500);

    private final boolean simulate;
    private final Spool spool;
    private final Allowance commits;
    private final Backlog<Item> backlog;
    private final Map<List<Object>, Latest> latest = new ConcurrentHashMap<>();

    Logbook(Journal journal, boolean simulate) {
        this(journal, simulate, new Allowance(QUICK_COMMITS, BETWEEN_COMMITS));
    }

    Logbook(Journal journal, boolean simulate, Allowance commits) {
        this.simulate = simulate;
        this.commits = commits;
        spool = journal.spool();
        backlog = new Backlog<>(
                "readings and detections",
                () -> commits.available(Driver.nowMs()) ? GATHER_WHEN_QUIET : GATHER_WHEN_BUSY,
                this::store);
    }

    /** Takes the items off the batch once they are on disk, so that trying again repeats none. */
    private synchronized void store(List<Item> batch) {
        // While commits fail, the backlog does the waiting, so that a full disk does not fill the memory too.
        if (spool.size() >= Backlog.MOST_AT_ONCE) {
            commit();
        }
        if (!batch.isEmpty()) {
            spool.add(batch.stream().map(Item::report).toList());
            batch.clear();
        }
        if (spool.size() >= Backlog.MOST_AT_ONCE || (spool.size() > 0 && commits.available(Driver.nowMs()))) {
            commit();
        }
    }

    private synchronized void commit() {
        spool.commit();
        commits.take(Driver.nowMs());
    }

    void read(List<Reading> readings) {
        long nowMs = Driver.nowMs();
        for (Reading reading : readings) {
            List<Object> key = List.of(reading.sensor(), reading.quantity());
            Latest before = latest.get(key);
            boolean due = before == null || nowMs - before.loggedMs() >= LOG_PERIOD_MS;
            latest.put(key, new Latest(reading, nowMs, (before == null || due) ? nowMs : before.loggedMs()));
            if (due) {
                backlog.add(new Item(simulate, reading));
            }
        }
    }

    void received(ReceiverSetup receiver, List<Observation> observations) {
        observations.forEach(
                observation -> backlog.add(new Item(receiver.port().equals(SimulatedBoard.PORT), observation)));
    }

    /** The highest of the present readings of a quantity. */
    Optional<Reading> now(Reading.Quantity quantity) {
        return latest.values().stream()
                .filter(value -> value.reading().quantity() == quantity && Driver.nowMs() - value.readMs() < FRESH_MS)
                .map(Latest::reading)
                .max(Comparator.comparingDouble(Reading::value));
    }

    Optional<String> problem() {
        return backlog.problem();
    }

    Duration stuckFor() {
        return backlog.stuckFor();
    }

    @Override
    public void close() {
        backlog.close();
        try {
            commit();
        } catch (StorageException e) {
            LoggerFactory.getLogger(Logbook.class)
                    .warn("The last readings and detections will be committed at the next start: {}", e.getMessage());
        }
    }
}
