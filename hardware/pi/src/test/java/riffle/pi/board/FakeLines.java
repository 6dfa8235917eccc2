package riffle.pi.board;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Lines that, like the kernel's, have one holder at a time and can be used only while held. */
public final class FakeLines implements GpioLines {
    public final Set<Integer> heldByOthers = ConcurrentHashMap.newKeySet();
    public final Set<Integer> held = ConcurrentHashMap.newKeySet();
    public final Set<Integer> grounded = ConcurrentHashMap.newKeySet();
    public final List<Boolean> outputChanges = new CopyOnWriteArrayList<>();

    @Override
    public void claimInput(int pin) throws IOException {
        if (heldByOthers.contains(pin) || !held.add(pin)) {
            throw new IOException("pin " + pin + " is in use");
        }
    }

    @Override
    public void claimOutput(int pin) throws IOException {
        claimInput(pin);
    }

    @Override
    public boolean high(int pin) {
        requireHeld(pin);
        return !grounded.contains(pin);
    }

    @Override
    public void set(int pin, boolean high) {
        requireHeld(pin);
        outputChanges.add(high);
    }

    @Override
    public void release(int pin) {
        requireHeld(pin);
        held.remove(pin);
    }

    private void requireHeld(int pin) {
        if (!held.contains(pin)) {
            throw new IllegalStateException("pin " + pin + " is not held");
        }
    }
}
