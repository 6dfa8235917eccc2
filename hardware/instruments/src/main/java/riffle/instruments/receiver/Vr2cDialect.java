package riffle.instruments.receiver;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import riffle.protocol.station.Observation;
import riffle.protocol.station.ReceiverEvent;
import riffle.protocol.station.ReceiverEvent.EventType;

/** Wakes a VR2C, sees that it is recording and printing as it hears, and reads what it prints. */
final class Vr2cDialect implements Dialect {
    /** All that can be sent. ERASE and RTMAUTOERASE destroy data, and are not among them. */
    private enum Command {
        STATUS("STATUS"),
        START("START"),
        ASK_MODE("RTMINFO"),
        /** Drops any detections not yet printed, so it is sent only where the mode is wrong. */
        PRINT_AS_HEARD("RTMPROFILE=0,SI=60"),
        USE_RS232("RTM232"),
        USE_RS485("RTM485"),
        /** Releases the detections that any command holds back for 30 s. */
        QUIT("QUIT");

        final String text;

        Command(String text) {
            this.text = text;
        }
    }

    /** Its port sleeps, and needs a CR and at least 100 ms before a command. */
    private static final long WAKE_MS = 150;

    private static final long REPLY_MS = 2_000;

    /** Three missed status lines: it has been reset, or the cable was out while the port stayed open. */
    private static final long QUIET_MS = 190_000;

    private final ReceiverSetup setup;
    private final MissedDetections missed = new MissedDetections();
    private final Deque<Command> toSend = new ArrayDeque<>();
    private @Nullable String serial;
    private @Nullable Command awaited;
    private boolean awake;
    private long nextMs;
    private long streamedMs;

    /** Why its answers are no sign that it is working; null while they are. */
    private @Nullable String trouble;

    Vr2cDialect(ReceiverSetup setup) {
        this.setup = setup;
        this.serial = setup.serial();
    }

    @Override
    public void connected(long nowMs) {
        begin(nowMs, List.of(Command.STATUS, Command.ASK_MODE, Command.QUIT));
    }

    @Override
    public Optional<String> speak(long nowMs) {
        if (serial == null || nowMs < nextMs) {
            return Optional.empty();
        }
        answered(Optional.empty());
        if (toSend.isEmpty() && nowMs - streamedMs > QUIET_MS) {
            trouble = requireNonNullElse(
                    trouble, "It does not print its status. Check its power, its cable, the baud rate and the serial.");
            begin(nowMs, List.of(Command.STATUS, Command.PRINT_AS_HEARD, usePort(), Command.QUIT));
        }
        if (toSend.isEmpty()) {
            return Optional.empty();
        }
        awake = !awake;
        nextMs = nowMs + (awake ? WAKE_MS : REPLY_MS);
        if (awake) {
            return Optional.of("\r");
        }
        awaited = toSend.remove();
        return Optional.of(Vr2cLines.prefix(serial) + "," + awaited.text + "\r");
    }

    @Override
    public List<Decoded> decode(String line, long nowMs) {
        // An RS-485 adapter hears its own commands.
        if (serial != null && line.startsWith(Vr2cLines.prefix(serial) + ",") && line.length() < 40) {
            return List.of();
        }
        return Vr2cLines.decode(line).stream()
                .map(message -> decode(message, nowMs))
                .toList();
    }

    @Override
    public String advice() {
        return serial == null
                ? "Give its six-digit serial in station.toml, so that it can be woken."
                : requireNonNullElse(trouble, "Check its power, its cable, the baud rate and the serial.");
    }

    private Decoded decode(Vr2cLines.Message message, long nowMs) {
        if (message instanceof Vr2cLines.Heard heard) {
            if (heard.sound()) {
                serial = heard.serial();
            }
            streamed(nowMs);
            missed.line(heard.time());
            return Decoded.of(heard.at(setup.name()), null);
        }
        if (message instanceof Vr2cLines.Status status) {
            return status(status, nowMs);
        }
        if (message instanceof Vr2cLines.Reply reply) {
            Command asked = awaited;
            answered(Optional.of(reply));
            if (asked != null) {
                nextMs = nowMs;
            }
            if (reply.ok()) {
                return Decoded.nothing(trouble == null && !stopped(reply.line()));
            }
            String refusal = asked == null ? null : "It refused " + asked.text;
            if (asked == Command.START || asked == Command.PRINT_AS_HEARD || asked == usePort()) {
                trouble = (trouble != null && trouble.contains("refused"))
                        ? trouble
                        : refusal + ". Its memory may be full or its battery spent.";
            }
            return new Decoded(
                    List.of(new ReceiverEvent(setup.name(), EventType.MESSAGE, null, reply.line(), refusal, null)),
                    false,
                    null);
        }
        Vr2cLines.Unreadable unreadable = (Vr2cLines.Unreadable) message;
        return Decoded.unparsed(setup, unreadable.line(), unreadable.reason());
    }

    private Decoded status(Vr2cLines.Status status, long nowMs) {
        serial = status.serial();
        if (!status.line().startsWith("*")) {
            streamed(nowMs);
        }
        Instant time = status.time().toInstant(ZoneOffset.UTC);
        List<Observation> records = new ArrayList<>(List.of(status.at(setup.name())));
        long gap = status.detections() == null ? 0 : missed.status(status.time(), status.detections());
        if (gap > 0) {
            records.add(new ReceiverEvent(
                    setup.name(),
                    EventType.MISSED,
                    time,
                    null,
                    "Counted and not received; they are in its memory",
                    gap));
        }
        return new Decoded(records, trouble == null && !stopped(status.line()), time);
    }

    private void streamed(long nowMs) {
        streamedMs = nowMs;
        trouble = null;
    }

    private static boolean stopped(String status) {
        return status.contains(",STOPPED,") || status.contains(",STORAGE,");
    }

    /** Decides what follows a command, from its reply or the lack of one. */
    private void answered(Optional<Vr2cLines.Reply> reply) {
        String data = reply.map(Vr2cLines.Reply::data).orElse("");
        if (awaited == Command.STATUS && stopped(data)) {
            toSend.addFirst(Command.START);
        } else if (awaited == Command.ASK_MODE && !data.startsWith((setup.rs485() ? "485" : "232") + ",SI=60,BL=U,")) {
            toSend.addFirst(usePort());
            toSend.addFirst(Command.PRINT_AS_HEARD);
        }
        awaited = null;
    }

    private void begin(long nowMs, List<Command> commands) {
        toSend.clear();
        toSend.addAll(commands);
        awaited = null;
        awake = false;
        nextMs = nowMs;
        streamedMs = nowMs;
    }

    private Command usePort() {
        return setup.rs485() ? Command.USE_RS485 : Command.USE_RS232;
    }
}
