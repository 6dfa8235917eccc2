package riffle.estimates.season;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.function.Predicate;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.protocol.trap.Fish;

/** The unmarked fish that passed on each day of a season, by any method, and the errors of any part of them. */
interface Passage {
    LocalDate first();

    /** By day, from the first. */
    double[] fish();

    /** The share of each day's fish that were of some sort. */
    double[] shares(Predicate<Fish> sort);

    /** How many fish of the run each fish of a lot stands for. */
    double standsFor(Lot lot);

    /** In each draw, the true number over the estimate, for some of each day's fish. It leaves out the chance of the counts. */
    double[] errors(double[] fish);

    default int day(LocalDate date) {
        return Math.max(0, Math.min(fish().length - 1, (int) ChronoUnit.DAYS.between(first(), date)));
    }
}
