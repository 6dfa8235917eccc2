package riffle.protocol.trap;

import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;

/** The channel above a site that its fish come from. Null is "not known". */
public record Habitat(@Nullable Double km, @Nullable Double squareMetres) {
    public Habitat {
        Limits.between("The length of channel", km, 0, 1_000_000, "km");
        Limits.between("The area of channel", squareMetres, 0, Integer.MAX_VALUE, "m²");
        if ((km != null && km == 0) || (squareMetres != null && squareMetres == 0)) {
            throw new BadInputException("A channel's length or area cannot be 0. Leave it empty if it is not known.");
        }
    }

    /** Null where neither is known. */
    public static @Nullable Habitat of(@Nullable Double km, @Nullable Double squareMetres) {
        return km == null && squareMetres == null ? null : new Habitat(km, squareMetres);
    }
}
