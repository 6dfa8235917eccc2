package riffle.models.sampling;

/** A density over unbounded coordinates. Each chain has its own, so it may keep working space. */
@FunctionalInterface
public interface LogDensity {
    /**
     * The log density, up to a constant. Anything but a finite number marks a point as impossible.
     *
     * @param x left as it is
     * @param gradient arrives as zeros, and takes the derivatives
     */
    double at(double[] x, double[] gradient);
}
