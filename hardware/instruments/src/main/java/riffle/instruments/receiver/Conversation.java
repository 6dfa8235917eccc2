package riffle.instruments.receiver;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Observation;
import riffle.protocol.station.ReceiverEvent;
import riffle.protocol.station.ReceiverEvent.EventType;

/** Everything that passes with one receiver, across disconnections: bytes in, records and commands out. */
public final class Conversation {
    private static final long CLOCK_PERIOD_MS = Duration.ofHours(1).toMillis();
    private static final long CLOCK_JUMP_MS = Duration.ofMinutes(1).toMillis();

    /** A wrong baud rate makes endless noise. Past this many unreadable lines a minute, they are counted and not kept. */
    private static final int MOST_UNPARSED_A_MINUTE = 120;

    private final ReceiverSetup setup;
    private final Dialect dialect;
    private final LineFramer framer = new LineFramer();
    private @Nullable Long heardMs;
    private @Nullable Long clockNotedMs;
    private long clockOffsetMs;
    private boolean clockUnset;
    private long aliveDueMs = Long.MIN_VALUE;
    private long minuteEndsMs = Long.MIN_VALUE;
    private int unparsedThisMinute;

    public Conversation(ReceiverSetup setup) {
        this.setup = setup;
        this.dialect = switch (setup.kind()) {
            case VR2C -> new Vr2cDialect(setup);
            case BIOMARK -> new BiomarkDialect(setup);
            case THELMA -> new ThelmaDialect(setup);
            case RAW ->
                (line, nowMs) -> List.of(
                        Decoded.of(new ReceiverEvent(setup.name(), EventType.RAW, null, line, null, null), null));
        };
    }

    public List<Observation> connected(long nowMs) {
        dialect.connected(nowMs);
        clockNotedMs = null;
        // A brief drop does not cost the period it falls in.
        if (nowMs >= aliveDueMs) {
            aliveDueMs = nowMs + ReceiverEvent.ALIVE_PERIOD.toMillis();
        }
        return List.of(
                ReceiverEvent.noted(setup.name(), EventType.CONNECTED, setup.port()),
                ReceiverEvent.noted(
                        setup.name(), EventType.TEST_TAGS, String.join(" ", new TreeSet<>(setup.testTags()))));
    }

    /** Call it with no bytes too, several times a second, since some records fall due with time. */
    public List<Observation> received(byte[] bytes, int length, long nowMs) {
        List<Observation> records = new ArrayList<>();
        if (nowMs >= minuteEndsMs) {
            endMinute(records);
            minuteEndsMs = nowMs + 60_000;
        }
        for (String line : framer.feed(bytes, length)) {
            dialect.decode(line, nowMs).forEach(decoded -> take(decoded, nowMs, records));
        }
        if (nowMs >= aliveDueMs) {
            aliveDueMs = nowMs + ReceiverEvent.ALIVE_PERIOD.toMillis();
            if (heardMs != null && nowMs - heardMs <= setup.silence().toMillis()) {
                records.add(ReceiverEvent.noted(setup.name(), EventType.ALIVE, null));
            }
        }
        return records;
    }

    /** Half a line is never decoded: cut short, it could still look like another tag. */
    public List<Observation> lost(String cause) {
        List<Observation> records = new ArrayList<>();
        framer.flush()
                .ifPresent(rest -> records.add(
                        ReceiverEvent.unparsed(setup.name(), rest, "cut short when the connection was lost")));
        endMinute(records);
        records.add(ReceiverEvent.noted(setup.name(), EventType.LOST, cause));
        return records;
    }

    /** The bytes to send now, if any. */
    public Optional<byte[]> speak(long nowMs) {
        return dialect.speak(nowMs).map(text -> text.getBytes(StandardCharsets.US_ASCII));
    }

    /** The bytes to send now to set a clock that was never set, if any. Call it only with a time that can be trusted. */
    public Optional<byte[]> setClock(Instant time, long nowMs) {
        return framer.midLine()
                ? Optional.empty()
                : dialect.setClock(time, nowMs).map(text -> text.getBytes(StandardCharsets.US_ASCII));
    }

    /** What is wrong and what to do, while the last time that it printed came from a clock that was not set. */
    public Optional<String> clockFault() {
        return clockUnset ? Optional.of("it is not set, so " + dialect.clockAdvice()) : Optional.empty();
    }

    /** When it last said something that made sense. */
    public Optional<Long> heardMs() {
        return Optional.ofNullable(heardMs);
    }

    public String advice() {
        return dialect.advice();
    }

    private void take(Decoded decoded, long nowMs, List<Observation> records) {
        if (decoded.valid()) {
            heardMs = nowMs;
        }
        for (Observation observation : decoded.observations()) {
            if (observation instanceof Detection detection && setup.testTags().contains(detection.tag())) {
                records.add(detection.asTest());
            } else if (!(observation instanceof ReceiverEvent event && event.type() == EventType.UNPARSED)
                    || ++unparsedThisMinute <= MOST_UNPARSED_A_MINUTE) {
                records.add(observation);
            }
        }
        if (decoded.clock() != null) {
            clockUnset = dialect.unset(decoded.clock());
            long offsetMs = decoded.clock().toEpochMilli() - nowMs;
            if (clockNotedMs == null
                    || nowMs - clockNotedMs >= CLOCK_PERIOD_MS
                    || (nowMs - clockNotedMs >= CLOCK_JUMP_MS && Math.abs(offsetMs - clockOffsetMs) >= CLOCK_JUMP_MS)) {
                clockNotedMs = nowMs;
                clockOffsetMs = offsetMs;
                records.add(new ReceiverEvent(setup.name(), EventType.CLOCK, decoded.clock(), null, null, null));
            }
        }
    }

    private void endMinute(List<Observation> records) {
        long over = (long) unparsedThisMinute - MOST_UNPARSED_A_MINUTE;
        if (over > 0) {
            records.add(new ReceiverEvent(
                    setup.name(),
                    EventType.UNPARSED,
                    null,
                    null,
                    over + " more unreadable lines in one minute were not kept; check the baud rate",
                    over));
        }
        unparsedThisMinute = 0;
    }
}
