package riffle.models.survival;

import riffle.protocol.record.BadInputException;

/** One survey's count of predators in a reach, which is placed by the same km as the stations. */
public record PredatorCount(double fromKm, double toKm, double count) {
    public PredatorCount {
        if (!(fromKm < toKm) || count < 0) {
            throw new BadInputException(
                    "a reach must end further down than it begins, and a count cannot be negative.");
        }
    }
}
