package riffle.models.residual;

import riffle.protocol.record.BadInputException;

/**
 * How residuals are told and expanded.
 *
 * @param afterDays a fish heard in its release river later than this is a suspect
 * @param draws in the bootstrap of detection probability
 * @param band the share of the draws between its limits
 */
public record ResidualSettings(DetectionIndex index, double afterDays, int draws, double band) {
    public static final ResidualSettings USUAL = new ResidualSettings(DetectionIndex.USUAL, 28, 10_000, 0.95);

    public ResidualSettings {
        if (!(afterDays > 0 && afterDays <= 3650) || draws < 100 || draws > 1_000_000 || !(band >= 0.5 && band < 1)) {
            throw new BadInputException(
                    "For residuals, after_days must be from 1 to 3,650, draws from 100 to 1,000,000, and band from 0.5 to under 1.");
        }
    }
}
