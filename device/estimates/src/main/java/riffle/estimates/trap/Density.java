package riffle.estimates.trap;

import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.protocol.trap.Habitat;

/** Fish for each kilometre and square metre of the channel they came from, whose size is taken as exact. */
public final class Density {
    private Density() {}

    /** Adds {@code per_km} and {@code per_m2} after a prefix, as far as the channel is known. */
    public static void addTo(
            Result.Builder result, String prefix, String what, Estimate fish, @Nullable Habitat habitat) {
        if (habitat != null && habitat.km() != null) {
            result.add(per(prefix + "per_km", what + " per km", Format.COUNT, fish, habitat.km()));
        }
        if (habitat != null && habitat.squareMetres() != null) {
            result.add(per(prefix + "per_m2", what + " per m²", Format.RATIO, fish, habitat.squareMetres()));
        }
    }

    private static Estimate per(String key, String label, Format format, Estimate fish, double size) {
        Estimate.Uncertainty limits = fish.uncertainty();
        return new Estimate(
                key,
                label,
                format,
                fish.value() / size,
                limits == null
                        ? null
                        : new Estimate.Uncertainty(limits.se() / size, limits.lower() / size, limits.upper() / size));
    }
}
