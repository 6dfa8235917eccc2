package riffle.pi.board;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.instruments.receiver.SimulatedReceiver;
import riffle.instruments.sensor.Nmea;

/** The cable to a simulated instrument, which prints something each second and answers what it is sent. */
final class SimulatedLine implements Board.SerialLine {
    private static final int SECONDS_BETWEEN_TAGS = 7;
    private static final int SECONDS_BETWEEN_REPORTS = 60;

    private final IntFunction<String> eachSecond;
    private final Function<byte[], String> answer;
    private final StringBuilder printed = new StringBuilder();
    private long lastSecond;
    private int seconds;

    private SimulatedLine(IntFunction<String> eachSecond, Function<byte[], String> answer) {
        this.eachSecond = eachSecond;
        this.answer = answer;
    }

    /** {@code passing} are fish that it is told of, which it prints before any that it makes up. */
    static SimulatedLine toReceiver(SimulatedReceiver twin, Queue<Function<SimulatedReceiver, String>> passing) {
        return new SimulatedLine(
                second -> Stream.generate(passing::poll)
                                .takeWhile(Objects::nonNull)
                                .map(fish -> fish.apply(twin))
                                .collect(Collectors.joining())
                        + (second % SECONDS_BETWEEN_REPORTS == 0
                                ? twin.report(Instant.now())
                                : second % SECONDS_BETWEEN_TAGS == 2
                                        ? twin.hear(1001 + second / 40 % 25, Instant.now())
                                        : ""),
                sent -> twin.answer(sent, sent.length, Instant.now()));
    }

    static SimulatedLine toGps() {
        return new SimulatedLine(second -> Nmea.sentence(Instant.now()), sent -> "");
    }

    @Override
    public int read(byte[] buffer) {
        if (Instant.now().getEpochSecond() != lastSecond) {
            lastSecond = Instant.now().getEpochSecond();
            printed.append(eachSecond.apply(seconds++));
        }
        int length = Math.min(buffer.length, printed.length());
        System.arraycopy(printed.substring(0, length).getBytes(StandardCharsets.US_ASCII), 0, buffer, 0, length);
        printed.delete(0, length);
        try {
            Thread.sleep(length == 0 ? 100 : 0);
        } catch (InterruptedException e) {
            // Like a real port, it leaves an interrupt for the caller to notice.
            Thread.currentThread().interrupt();
        }
        return length;
    }

    @Override
    public void write(byte[] bytes) {
        printed.append(answer.apply(bytes));
    }

    @Override
    public void close() {}
}
