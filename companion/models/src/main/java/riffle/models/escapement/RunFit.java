package riffle.models.escapement;

import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Result;

/** A fitted model, by either method. */
interface RunFit {
    /** The greatest likelihood, which says what the data alone can tell. */
    Maximum maximum();

    /** The parameters at which to draw a single curve. */
    double[] centre();

    /** The posterior's draws, or the maximum alone. */
    List<double[]> points();

    /** Empty where the likelihood is flat in it. */
    Optional<Estimate> estimate(Quantity quantity);

    /** Values of a quantity that carry its uncertainty; none where it has no estimate. */
    double[] draws(Quantity quantity, UniformRandomProvider random);

    boolean converged();

    /** Adds its statistics, and a warning if it did not converge. */
    void addTo(Result.Builder result);

    default RunModel model() {
        return maximum().model();
    }
}
