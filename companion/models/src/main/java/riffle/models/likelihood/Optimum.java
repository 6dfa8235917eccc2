package riffle.models.likelihood;

/** Where a search for the least value of an objective ended. */
public final class Optimum {
    private final double[] x;
    private final double value;
    private final boolean converged;

    Optimum(double[] x, double value, boolean converged) {
        this.x = x.clone();
        this.value = value;
        this.converged = converged;
    }

    public double[] x() {
        return x.clone();
    }

    public double value() {
        return value;
    }

    /** Whether no step could lower the value by the tolerance, with the gradient near zero. */
    public boolean converged() {
        return converged;
    }
}
