package riffle.station;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import riffle.instruments.receiver.ReceiverSetup;
import riffle.pi.board.SimulatedBoard;
import riffle.pi.driver.Driver;
import riffle.protocol.journal.Journal;
import riffle.protocol.station.Observation;
import riffle.protocol.station.Reading;

/** Keeps what the sensors and receivers report: the latest values in memory, and a record of them on disk. */
final class Logbook implements AutoCloseable {
    /** What the observations of one write share. */
    private record Origin(boolean simulated, long madeMs) {}

    private record Item(Origin origin, Observation observation) {
        Item(boolean simulated, Observation observation) {
            this(new Origin(simulated, Driver.nowMs()), observation);
        }
    }

    /** Observations made within this long of each other are written under one time. */
    private static final long TOGETHER_MS = 1000;

    private record Latest(Reading reading, long readMs, long loggedMs) {}

    private static final long LOG_PERIOD_MS = Duration.ofMinutes(5).toMillis();

    /** A few missed readings. An older value is not shown as the present one. */
    private static final long FRESH_MS = Duration.ofSeconds(45).toMillis();

    private final boolean simulate;
    private final Backlog<Item> backlog;
    private final Map<List<Object>, Latest> latest = new ConcurrentHashMap<>();

    Logbook(Journal journal, boolean simulate) {
        this.simulate = simulate;
        backlog = new Backlog<>("readings and detections", Duration.ofMillis(250), batch -> store(journal, batch));
    }

    /** Takes each run of items off the batch once it is stored, so that trying again repeats none. */
    private static void store(Journal journal, List<Item> batch) {
        while (!batch.isEmpty()) {
            Origin first = batch.get(0).origin();
            List<Observation> together = batch.stream()
                    .takeWhile(item -> item.origin().simulated() == first.simulated()
                            && item.origin().madeMs() - first.madeMs() < TOGETHER_MS)
                    .map(Item::observation)
                    .toList();
            journal.log(
                    first.simulated() ? "simulated" : null,
                    Duration.ofMillis(Driver.nowMs() - first.madeMs()),
                    together);
            batch.subList(0, together.size()).clear();
        }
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
    }
}
