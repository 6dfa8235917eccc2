package riffle.pi.board;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import riffle.instruments.receiver.ReceiverSetup;
import riffle.instruments.receiver.SimulatedReceiver;
import riffle.instruments.sensor.Ds18b20;

/**
 * A simulated Pi. Its switches bounce and its chips answer register by register, so that the real drivers run on it. A
 * serial port is simulated only if it is called {@value #PORT}; any other is the machine's own.
 */
public final class SimulatedBoard implements Board {
    public static final String PORT = "simulated";
    public static final String PROBE = "28-000000000001";

    /** One character for each reading of a pin: 1 is closed. */
    private static final String PRESS = "1010" + "1".repeat(12) + "0101" + "0".repeat(8);

    private static final int SETTLING_READINGS = 8;
    private static final long TURN_MS = 8_000;
    private static final double SHUNT_VOLTS = 0.025;

    public volatile double celsius = 9.5;
    public volatile double volts = 12.6;
    public volatile boolean coneTurning = true;

    private final Board machine = new PiBoard();
    private final Map<Integer, Deque<Boolean>> readings = new HashMap<>();
    private final Queue<Function<SimulatedReceiver, String>> passing = new LinkedBlockingQueue<>();
    private final Map<String, Supplier<SerialLine>> ports = new ConcurrentHashMap<>();
    private final AtomicInteger beeps = new AtomicInteger();
    private final SimulatedDisplay display = new SimulatedDisplay();
    private final @Nullable Integer conePin;

    public SimulatedBoard(@Nullable Integer conePin) {
        this.conePin = conePin;
    }

    public synchronized void press(int pin) {
        Deque<Boolean> queue = readings.computeIfAbsent(
                pin, unused -> new ArrayDeque<>(Collections.nCopies(SETTLING_READINGS, false)));
        PRESS.chars().forEach(reading -> queue.add(reading == '1'));
    }

    public int beeps() {
        return beeps.get();
    }

    /** The display's 64 rows, with # for a lit pixel. */
    public List<String> pixels() {
        return display.rows();
    }

    /** Plugs in a simulated receiver, and returns the port to open. */
    public String plug(ReceiverSetup receiver) {
        String port = PORT + ":" + receiver.name();
        SimulatedReceiver twin = new SimulatedReceiver(receiver);
        ports.put(port, () -> SimulatedLine.toReceiver(twin, passing));
        return port;
    }

    /** Has a simulated receiver hear a tag, at that time by its clock. */
    public void pass(String codeSpace, int tag, Instant time) {
        passing.add(twin -> twin.hear(codeSpace, tag, time));
    }

    @Override
    public synchronized Pins pins(Set<Integer> inputs, Set<Integer> outputs) {
        inputs.forEach(
                pin -> readings.putIfAbsent(pin, new ArrayDeque<>(Collections.nCopies(SETTLING_READINGS, false))));
        return new Pins() {
            private long turnDueMs = System.currentTimeMillis() + 1000;

            @Override
            public boolean closed(int input) {
                if (conePin != null && input == conePin && coneTurning && System.currentTimeMillis() >= turnDueMs) {
                    turnDueMs = System.currentTimeMillis() + TURN_MS;
                    press(input);
                }
                return nextReading(input);
            }

            @Override
            public void set(int output, boolean high) {
                beeps.addAndGet(high ? 1 : 0);
            }

            @Override
            public void close() {}
        };
    }

    /** Each chip answers in the range of addresses that it can have. */
    @Override
    public I2cDevice i2c(int bus, int address) {
        return new I2cDevice() {
            @Override
            public int word(int register) {
                if (address >= 0x48) {
                    return register == 0x0F ? 0x0117 : (int) Math.round(celsius * 128) & 0xFFFF;
                }
                return register == 0
                        ? 0x399F
                        : register == 1
                                ? (int) Math.round(SHUNT_VOLTS / 10e-6)
                                : ((int) Math.round(volts / 0.004) << 3) | 2;
            }

            @Override
            public void write(byte[] bytes) {
                if (address < 0x40) {
                    display.write(bytes);
                }
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public List<String> probes() {
        return List.of(PROBE);
    }

    @Override
    public String readProbe(String id) {
        return Ds18b20.file(celsius);
    }

    @Override
    public SerialLine serial(String port, int baud) throws IOException {
        Supplier<SerialLine> plugged = ports.get(port);
        return plugged != null ? plugged.get() : port.equals(PORT) ? SimulatedLine.toGps() : machine.serial(port, baud);
    }

    private synchronized boolean nextReading(int pin) {
        Deque<Boolean> queue = readings.get(pin);
        return queue != null && !queue.isEmpty() && queue.remove();
    }
}
