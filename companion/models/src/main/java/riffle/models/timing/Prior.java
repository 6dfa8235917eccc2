package riffle.models.timing;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** The numbers in the priors that a user may set. */
public enum Prior {
    /** The centre of the normal prior on the mean peak, as a day of the year. */
    PEAK(280),
    PEAK_SD(40),
    /** The scale of the half-t prior on the SD of peaks between years. */
    PEAK_VARIATION(7.5),
    /** The scale of the half-t prior on a mean spread. */
    SPREAD(15),
    SPREAD_VARIATION(7.5),
    /** The centre of the normal prior on every gear's mean logit, or log, of catchability. */
    CATCHABILITY(-3),
    CATCHABILITY_SD(1 / Math.sqrt(0.8)),
    CATCHABILITY_VARIATION(15),
    /** The top of the uniform prior on r. */
    MAX_DISPERSION(10);

    private final double paper;

    Prior(double paper) {
        this.paper = paper;
    }

    /** Those of Jenewein et al. (2024), for steelhead at Albion. */
    public static Map<Prior, Double> paper() {
        return Arrays.stream(values()).collect(Collectors.toMap(prior -> prior, prior -> prior.paper));
    }

    public static Prior named(String name) {
        return Arrays.stream(values())
                .filter(prior -> prior.toString().equals(Text.key(name).replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> new BadInputException("There is no prior called \"" + name + "\". Choose from "
                        + Arrays.stream(values()).map(Prior::toString).collect(Collectors.joining(", ")) + "."));
    }

    @Override
    public String toString() {
        return Text.code(this).replace('_', '-');
    }

    void check(double value) {
        double least = this == PEAK ? -365 : this == CATCHABILITY ? -25 : this == MAX_DISPERSION ? 0.1 : 0.01;
        double most = this == CATCHABILITY ? 25 : this == MAX_DISPERSION ? 10_000 : 730;
        if (!(value >= least && value <= most)) {
            throw new BadInputException(
                    "The prior " + this + " must be from " + Priors.plain(least) + " to " + Priors.plain(most) + ".");
        }
    }
}
