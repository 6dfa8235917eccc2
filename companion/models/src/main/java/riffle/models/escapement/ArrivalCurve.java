package riffle.models.escapement;

import java.util.List;

/** The daily arrivals of one stock in one year, as a function of its own slice of the model's parameters. It is immutable. */
interface ArrivalCurve {
    int size();

    double escapement(double[] x);

    /** The day that the late-arrival penalty judges. */
    double peak(double[] x);

    /** Sets the fish that arrive on each day, from index 1. */
    void fill(double[] x, double[] arrivals);

    /** Adds to the gradient, given the derivatives by each day's arrivals and by the peak. */
    void back(double[] x, double[] arrivals, double[] byArrivals, double byPeak, double[] gradient);

    /** Of its shape, whatever the escapement. Adds its derivatives to the gradient. */
    double logPrior(double[] x, double[] gradient);

    /** Sets its parameters to a run of about this size and timing. */
    void start(double[] x, double escapement, double peak, double tau);

    /** Those of its parameters that are worth showing, less the escapement. */
    List<Quantity> timing(String key, String label);
}
