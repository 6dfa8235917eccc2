package riffle.instruments.receiver;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import riffle.protocol.station.ReceiverEvent;
import riffle.protocol.station.ReceiverEvent.EventType;

/**
 * Listens to a Thelma, and sets its clock if it has none. Nothing else is ever sent, since an answer can land inside a
 * detection and ruin it.
 *
 * <p>The command is {@code (+)}, the Unix time in tens of seconds, and that number's Luhn check digit. The receiver
 * answers {@code ack02}. This follows NTNU's driver in DUNE, and CoreMarine's parser agrees.
 */
final class ThelmaDialect implements Dialect {
    /** An RS-485 adapter hears its own command, which has no line end, just before the answers. */
    private static final Pattern COMMAND_AND_ANSWERS = Pattern.compile("^(\\(\\+\\)\\d{10})?(ack0[12])*(?=\\$|$)");

    /** The command gives only tens of seconds, so it is sent no later than this after one begins. */
    private static final long ON_TIME_MS = 300;

    private static final long BETWEEN_TRIES_MS = 60_000;

    private final ReceiverSetup setup;

    /** Whether a line has shown the clock to be unset since the last try. A clock that may be right is never touched. */
    private boolean needsSetting;

    private long nextTryMs = Long.MIN_VALUE;

    ThelmaDialect(ReceiverSetup setup) {
        this.setup = setup;
    }

    @Override
    public void connected(long nowMs) {
        needsSetting = false;
    }

    @Override
    public List<Decoded> decode(String line, long nowMs) {
        String rest = COMMAND_AND_ANSWERS.matcher(line).replaceFirst("");
        if (rest.isEmpty() && line.endsWith("ack02")) {
            return List.of(new Decoded(
                    List.of(new ReceiverEvent(
                            setup.name(), EventType.MESSAGE, null, line, "It has taken the station's time", null)),
                    true,
                    null));
        }
        List<Decoded> messages = ThelmaLines.decode(setup, rest);
        for (Decoded message : messages) {
            if (message.clock() != null) {
                needsSetting = unset(message.clock());
            }
        }
        return messages;
    }

    @Override
    public Optional<String> setClock(Instant time, long nowMs) {
        if (!needsSetting || nowMs < nextTryMs || time.toEpochMilli() % 10_000 > ON_TIME_MS) {
            return Optional.empty();
        }
        needsSetting = false;
        nextTryMs = nowMs + BETWEEN_TRIES_MS;
        long tens = time.getEpochSecond() / 10;
        return Optional.of("(+)" + tens + luhnDigit(tens));
    }

    @Override
    public String clockAdvice() {
        return "its detections are dated from when they arrive. Riffle sets it once a GPS or the network has set the"
                + " station's clock; otherwise use Thelma's own software";
    }

    private static long luhnDigit(long number) {
        long sum = 0;
        boolean doubled = true;
        for (long rest = number; rest > 0; rest /= 10) {
            long value = rest % 10 * (doubled ? 2 : 1);
            sum += value / 10 + value % 10;
            doubled = !doubled;
        }
        return Math.floorMod(-sum, 10);
    }
}
