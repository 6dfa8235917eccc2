package riffle.pi.driver;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import riffle.pi.board.Board;

/**
 * A 128 x 64 SSD1306 display. It shows one line at double size, then six of 21 characters.
 *
 * @param address if this is 0x3C or 0x3D and nothing answers there, the other is tried
 */
public record Ssd1306(Board board, int bus, int address, Supplier<List<String>> lines) implements Driver {
    public static final int USUAL_ADDRESS = 0x3C;

    static final int WIDTH = 128;
    private static final int OTHER_ADDRESS = 0x3D;
    private static final int PAGES = 8;
    private static final int COMMANDS = 0x00;
    private static final int DATA = 0x40;
    private static final byte NO_OPERATION = (byte) 0xE3;
    private static final int CHUNK = 32;
    private static final long POLL_MS = 500;

    /** It cannot be read back, so one that lost power is found only by setting it up again now and then. */
    private static final long REDRAW_MS = 30_000;

    private static final int[] SET_UP = {
        COMMANDS,
        0xA8,
        0x3F, // 64 rows
        0xD3,
        0x00, // no offset
        0x40, // start at row 0
        0xA1,
        0xC8, // the usual way up, with the pins at the top
        0xDA,
        0x12, // alternate row wiring, as 128 x 64 modules have
        0x81,
        0x7F, // middle contrast
        0xA4,
        0xA6, // show memory, not inverted
        0xD5,
        0x80, // default clock
        0x8D,
        0x14, // charge pump on
        0x20,
        0x00, // horizontal addressing
        0xAF, // display on
        0x21,
        0,
        WIDTH - 1, // every column
        0x22,
        0,
        PAGES - 1 // of every page
    };

    @Override
    public void run(Consumer<String> working) throws IOException, InterruptedException {
        try (Board.I2cDevice chip = board.i2c(bus, answeringAddress())) {
            List<String> shown = List.of();
            long redrawMs = Long.MIN_VALUE;
            while (true) {
                List<String> wanted = lines.get();
                if (!wanted.equals(shown) || Driver.nowMs() >= redrawMs) {
                    show(chip, wanted);
                    shown = wanted;
                    redrawMs = Driver.nowMs() + REDRAW_MS;
                    working.accept(String.join(
                            " / ",
                            wanted.stream().filter(line -> !line.isEmpty()).toList()));
                }
                Thread.sleep(POLL_MS);
            }
        }
    }

    /** Modules that look alike are sold at either usual address, and what is printed on them often misleads. */
    private int answeringAddress() throws IOException {
        if (address != USUAL_ADDRESS && address != OTHER_ADDRESS) {
            return address;
        }
        try {
            return probe(address);
        } catch (IOException silent) {
            try {
                return probe(address == USUAL_ADDRESS ? OTHER_ADDRESS : USUAL_ADDRESS);
            } catch (IOException alsoSilent) {
                // A bus that is off fails in the same way at both, and its own message has the remedy.
                throw Objects.equals(silent.getMessage(), alsoSilent.getMessage())
                        ? silent
                        : new IOException("nothing answers at address 0x3C or 0x3D; check its four wires", silent);
            }
        }
    }

    private int probe(int at) throws IOException {
        try (Board.I2cDevice chip = board.i2c(bus, at)) {
            chip.write(new byte[] {COMMANDS, NO_OPERATION});
            return at;
        }
    }

    static void show(Board.I2cDevice chip, List<String> text) throws IOException {
        byte[] frame = new byte[WIDTH * PAGES];
        for (int line = 0; line < Math.min(text.size(), PAGES - 1); line++) {
            Font.draw(
                    frame,
                    text.get(line),
                    line == 0 ? 0 : 8 * (line + 1),
                    (line == 0 && text.get(0).length() <= 10) ? 2 : 1);
        }
        byte[] commands = new byte[SET_UP.length];
        IntStream.range(0, SET_UP.length).forEach(i -> commands[i] = (byte) SET_UP[i]);
        chip.write(commands);
        for (int at = 0; at < frame.length; at += CHUNK) {
            chip.write(ByteBuffer.allocate(1 + CHUNK)
                    .put((byte) DATA)
                    .put(frame, at, CHUNK)
                    .array());
        }
    }
}
