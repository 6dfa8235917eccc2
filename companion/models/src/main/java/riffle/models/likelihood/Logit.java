package riffle.models.likelihood;

/** The log of the odds. Commons Math's own checks its range, which an optimiser at a boundary must not trip. */
public final class Logit {
    private Logit() {}

    public static double of(double chance) {
        return Math.log(chance / (1 - chance));
    }

    public static double inverse(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }
}
