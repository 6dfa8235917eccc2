package riffle.models.timing;

import java.util.Map;
import riffle.estimates.result.ModelOption;
import riffle.protocol.record.BadInputException;

/**
 * How to fit a run's timing.
 *
 * @param priors those given; the rest are set from the data
 * @param draws kept from each of four chains
 */
public record TimingSettings(Shape shape, Map<Prior, Double> priors, int draws, long seed) {
    public static final int DEFAULT_DRAWS = 1000;

    public TimingSettings {
        priors = Map.copyOf(priors);
        priors.forEach(Prior::check);
        if (draws < 250 || draws > 20_000) {
            throw new BadInputException(ModelOption.DRAWS + " must be from 250 to 20,000.");
        }
        draws += draws % 2;
    }

    TimingSettings with(Shape other) {
        return new TimingSettings(other, priors, draws, seed);
    }
}
