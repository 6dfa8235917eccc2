package riffle.pi.driver;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import riffle.instruments.receiver.Conversation;
import riffle.instruments.receiver.ReceiverSetup;
import riffle.pi.board.Board;
import riffle.pi.board.SimulatedBoard;
import riffle.protocol.station.Observation;

/** A receiver on a serial port. What it has learned of the receiver outlasts an unplugged cable. */
public final class LiveReceiver implements Driver {
    private static final Duration BETWEEN_CHARACTERS = Duration.ofMillis(2);

    private final Board board;
    private final ReceiverSetup setup;
    private final String port;
    private final Consumer<List<Observation>> sink;
    private final Supplier<Optional<Instant>> trueTime;
    private final Conversation conversation;
    private final long startedMs = Driver.nowMs();
    private volatile Optional<Long> heardMs = Optional.empty();
    private volatile String advice;
    private volatile Optional<String> clockFault = Optional.empty();

    /** {@code sink} runs on the reading thread, and must not throw. */
    public LiveReceiver(Board board, ReceiverSetup setup, Consumer<List<Observation>> sink) {
        this(board, setup, sink, Optional::empty);
    }

    /** {@code trueTime} gives the time while it is known well enough to set the receiver's clock by. */
    public LiveReceiver(
            Board board, ReceiverSetup setup, Consumer<List<Observation>> sink, Supplier<Optional<Instant>> trueTime) {
        this.trueTime = trueTime;
        this.board = board;
        this.setup = setup;
        this.sink = sink;
        this.port = (board instanceof SimulatedBoard simulated && setup.port().equals(SimulatedBoard.PORT))
                ? simulated.plug(setup)
                : setup.port();
        this.conversation = new Conversation(setup);
        this.advice = conversation.advice();
    }

    public ReceiverSetup setup() {
        return setup;
    }

    public boolean everHeard() {
        return heardMs.isPresent();
    }

    /** How long since it last made sense, or since the station started. */
    public Duration silence() {
        return Duration.ofMillis(Driver.nowMs() - heardMs.orElse(startedMs));
    }

    public String advice() {
        return advice;
    }

    /** What is wrong and what to do, while its clock is not set. */
    public Optional<String> clockFault() {
        return clockFault;
    }

    @Override
    public void run(Consumer<String> working) throws IOException, InterruptedException {
        try (Board.SerialLine line = board.serial(port, setup.baud())) {
            sink.accept(conversation.connected(Driver.nowMs()));
            try {
                converse(line, working);
            } catch (IOException e) {
                sink.accept(conversation.lost(String.valueOf(e.getMessage())));
                throw e;
            }
            sink.accept(conversation.lost("the station was stopped"));
            throw new InterruptedException();
        }
    }

    private void converse(Board.SerialLine line, Consumer<String> working) throws IOException {
        byte[] buffer = new byte[4096];
        while (!Thread.interrupted()) {
            Optional<byte[]> command = conversation.speak(Driver.nowMs());
            if (command.isPresent()) {
                line.write(command.get());
            }
            Optional<byte[]> setting = clockFault
                    .flatMap(fault -> trueTime.get())
                    .flatMap(time -> conversation.setClock(time, Driver.nowMs()));
            if (setting.isPresent()) {
                writeSlowly(line, setting.get());
            }
            int length = line.read(buffer);
            List<Observation> records = conversation.received(buffer, length, Driver.nowMs());
            if (!records.isEmpty()) {
                sink.accept(records);
            }
            clockFault = conversation.clockFault();
            heardMs = conversation.heardMs();
            advice = conversation.advice();
            working.accept(everHeard() ? "connected" : "its port is open, and nothing has been heard yet");
        }
    }

    /** A Thelma takes at most one character a millisecond. An interrupt is left for the reading loop to notice. */
    private static void writeSlowly(Board.SerialLine line, byte[] bytes) throws IOException {
        for (byte each : bytes) {
            line.write(new byte[] {each});
            LockSupport.parkNanos(BETWEEN_CHARACTERS.toNanos());
        }
    }
}
