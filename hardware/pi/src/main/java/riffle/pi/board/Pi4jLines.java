package riffle.pi.board;

import com.pi4j.library.gpiod.internal.GpioDContext;
import com.pi4j.library.gpiod.internal.GpioDException;
import com.pi4j.library.gpiod.internal.GpioLine;
import com.pi4j.library.gpiod.internal.LineRequestFlag;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * Lines through Pi4J's binding of libgpiod. The chip stays open for as long as the program runs.
 *
 * <p>Pi4J 2.8's digital inputs are not used, because each starts a listener thread. That listener can be dead from the
 * start with no error. Worse, shutting a context down frees the lines under a listener that has not yet begun, which
 * aborts the JVM.
 */
final class Pi4jLines implements GpioLines {
    /** The name under which gpioinfo lists the lines. */
    private static final String CONSUMER = "riffle";

    private final GpioDContext chip = GpioDContext.getInstance();

    Pi4jLines() throws IOException {
        try {
            chip.initialize();
        } catch (GpioDException | IllegalStateException e) {
            throw new IOException(
                    "the GPIO chip cannot be opened (" + e.getMessage() + "); add this user to the gpio group", e);
        }
    }

    @Override
    public void claimInput(int pin) throws IOException {
        claim(pin, line -> line.requestInputFlags(CONSUMER, LineRequestFlag.BIAS_PULL_UP.getVal()));
    }

    @Override
    public void claimOutput(int pin) throws IOException {
        claim(pin, line -> line.requestOutput(CONSUMER, 0));
    }

    @Override
    public boolean high(int pin) {
        return chip.getOrOpenLine(pin).getValue() != 0;
    }

    @Override
    public void set(int pin, boolean high) {
        chip.getOrOpenLine(pin).setValue(high ? 1 : 0);
    }

    @Override
    public void release(int pin) {
        chip.closeLine(chip.getOrOpenLine(pin));
    }

    private void claim(int pin, Consumer<GpioLine> request) throws IOException {
        try {
            GpioLine line = chip.getOrOpenLine(pin);
            line.update();
            if (line.isUsed()) {
                throw new IOException("pin " + pin
                        + " is in use; stop the program or overlay that gpioinfo names for it, or choose another pin");
            }
            request.accept(line);
        } catch (GpioDException e) {
            throw new IOException("pin " + pin + " cannot be claimed: " + e.getMessage(), e);
        }
    }
}
