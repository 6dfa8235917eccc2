package riffle.estimates.forecast;

import java.time.LocalDate;
import riffle.protocol.record.BadInputException;

/**
 * One gear's catch on a day that it fished.
 *
 * @param effort 1 for a full day
 */
public record DailyCount(LocalDate date, String gear, long fish, double effort) {
    public DailyCount {
        if (fish < 0 || !(effort > 0 && Double.isFinite(effort))) {
            throw new BadInputException("The catch of " + date + " is negative, or was made with no effort.");
        }
    }
}
