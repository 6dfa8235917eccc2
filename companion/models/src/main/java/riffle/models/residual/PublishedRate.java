package riffle.models.residual;

import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/**
 * Another study's residualisation rate.
 *
 * @param location where its pair was released; the watershed, if nothing finer is known
 * @param pair names the releases that differ only in broodstock; empty for none
 * @param hatcheryShare of the release that came from hatchery broodstock, from 0 to 1
 */
public record PublishedRate(
        String study,
        String watershed,
        String location,
        String method,
        double rate,
        String pair,
        @Nullable Double hatcheryShare) {
    /** Multiple-pass estimates run 22% under those by mark-recapture. */
    private static final double MULTIPLE_PASS = 1.28;

    public PublishedRate {
        if (!(rate >= 0 && rate <= 1) || (hatcheryShare != null && !(hatcheryShare >= 0 && hatcheryShare <= 1))) {
            throw new BadInputException("a rate and a share are from 0 to 1. Write five percent as 0.05.");
        }
        if (!pair.isEmpty() && hatcheryShare == null) {
            throw new BadInputException(
                    "a rate in a pair needs its broodstock (hatchery or wild), or its share of hatchery broodstock.");
        }
    }

    /** An index compares releases, but is no rate. */
    boolean index() {
        return Text.key(method).contains("index");
    }

    double converted() {
        return Text.key(method).matches(".*(multi\\w*.?pass|removal|depletion).*") ? MULTIPLE_PASS * rate : rate;
    }
}
