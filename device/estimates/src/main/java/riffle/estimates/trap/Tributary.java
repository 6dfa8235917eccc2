package riffle.estimates.trap;

import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.trap.Habitat;

/** Fish counted one by one out of a tributary or side channel above the trap. */
public record Tributary(String name, long count, @Nullable Habitat habitat) {
    public Tributary(String name, long count) {
        this(name, count, null);
    }

    public Tributary {
        if (count < 0) {
            throw new BadInputException("The count for " + name + " is negative. Give the number of fish counted.");
        }
    }
}
