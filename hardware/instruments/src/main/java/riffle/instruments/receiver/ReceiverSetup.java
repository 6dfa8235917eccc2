package riffle.instruments.receiver;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.station.TagCode;

/**
 * How one receiver is connected and read.
 *
 * @param serial a VR2C's six digits; null to learn them from its first line
 * @param zone what a Biomark's clock keeps; the others keep UTC
 * @param silence how long it may say nothing before that is an alarm
 * @param testTags tags that only test it, beside Biomark's own
 */
public record ReceiverSetup(
        Kind kind,
        String name,
        String port,
        int baud,
        @Nullable String serial,
        ZoneId zone,
        boolean rs485,
        Duration silence,
        Set<String> testTags) {
    public enum Kind {
        /** Prints its status every minute. */
        VR2C(9600, 5),
        /** Prints a test tag every hour. */
        BIOMARK(115_200, 130),
        /** Prints its sensors about every ten minutes. Its baud rate is not documented. */
        THELMA(115_200, 30),
        RAW(9600, 24 * 60);

        public final int usualBaud;
        public final int usualSilenceMinutes;

        Kind(int usualBaud, int usualSilenceMinutes) {
            this.usualBaud = usualBaud;
            this.usualSilenceMinutes = usualSilenceMinutes;
        }
    }

    public ReceiverSetup {
        if (serial != null && !serial.matches("\\d{6}")) {
            throw new BadInputException("The serial of " + name + " must be its six digits, not \"" + serial + "\".");
        }
        testTags = testTags.stream()
                .map(tag -> PitCode.hex(tag).orElse(TagCode.stored(tag)))
                .collect(Collectors.toUnmodifiableSet());
    }

    public static ReceiverSetup usual(Kind kind, String name, String port) {
        return new ReceiverSetup(
                kind,
                name,
                port,
                kind.usualBaud,
                null,
                ZoneOffset.UTC,
                false,
                Duration.ofMinutes(kind.usualSilenceMinutes),
                Set.of());
    }
}
