package riffle.models.spline;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One day or week of a season.
 *
 * @param released marked fish let go; 0 where there was no trial
 * @param recaptured those of them caught 0, 1, 2... strata later; empty where that is not known
 * @param unmarked first-time catch, clipped fish included; null where it is not known, which is not zero
 * @param clipped those of {@code unmarked} with a hatchery's clip, where wild and hatchery fish are to be told apart
 * @param sampled the share of the stratum that the trap fished, from 0 to 1
 * @param covariates by name; only those that the settings ask for are used
 */
public record SplineStratum(
        String label,
        long released,
        List<Long> recaptured,
        @Nullable Long unmarked,
        @Nullable Long clipped,
        double sampled,
        Map<String, Double> covariates) {

    public SplineStratum {
        recaptured = List.copyOf(recaptured);
        covariates = Map.copyOf(covariates);
    }

    /** Fished throughout, with its marks caught again in the same stratum. */
    public SplineStratum(String label, long released, long recaptured, @Nullable Long unmarked) {
        this(label, released, List.of(recaptured), unmarked, null, 1, Map.of());
    }

    long recaptures() {
        return recaptured.stream().mapToLong(Long::longValue).sum();
    }

    String name() {
        return "Stratum " + label;
    }
}
