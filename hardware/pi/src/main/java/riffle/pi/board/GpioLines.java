package riffle.pi.board;

import java.io.IOException;

/** The lines of the Pi's pin header, by BCM number. A claim that fails leaves every line as it was. */
interface GpioLines {
    /** Turns on the line's pull-up. */
    void claimInput(int pin) throws IOException;

    /** The line starts low. */
    void claimOutput(int pin) throws IOException;

    boolean high(int pin);

    void set(int pin, boolean high);

    void release(int pin);
}
