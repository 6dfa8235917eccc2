package riffle.pi.board;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Pins that are held together. If one cannot be claimed the others are given back, so that the next try can have them. */
final class ClaimedPins implements Board.Pins {
    private final GpioLines lines;
    private final List<Integer> inputs = new ArrayList<>();
    private final List<Integer> outputs = new ArrayList<>();

    ClaimedPins(GpioLines lines, Set<Integer> inputPins, Set<Integer> outputPins) throws IOException {
        this.lines = lines;
        try {
            for (int pin : new TreeSet<>(inputPins)) {
                lines.claimInput(pin);
                inputs.add(pin);
            }
            for (int pin : new TreeSet<>(outputPins)) {
                lines.claimOutput(pin);
                outputs.add(pin);
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public boolean closed(int input) {
        return !lines.high(input);
    }

    @Override
    public void set(int output, boolean high) {
        lines.set(output, high);
    }

    @Override
    public void close() {
        try {
            // A released line may keep its level, which would leave the beeper sounding.
            outputs.forEach(pin -> lines.set(pin, false));
        } finally {
            inputs.forEach(lines::release);
            outputs.forEach(lines::release);
            inputs.clear();
            outputs.clear();
        }
    }
}
