package riffle.estimates.adult;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * One year's observations, all within its days.
 *
 * @param swims in order of date
 * @param landed for each date on which a period of angling ended, in order
 */
public record AdultSeason(
        int year, LocalDate first, int days, List<Swim> swims, List<Sojourn> fish, List<Landed> landed) {
    /** A tagged fish's time in the survey area, as far as it is known. */
    public record Sojourn(
            Stock stock,
            @Nullable LocalDate entered,
            @Nullable LocalDate departed) {
        /** Its survey life in days. */
        public OptionalLong life() {
            return entered == null || departed == null
                    ? OptionalLong.empty()
                    : OptionalLong.of(ChronoUnit.DAYS.between(entered, departed));
        }
    }

    /** All that anglers had landed by the end of a day. */
    public record Landed(LocalDate by, double hours, long wild, long hatchery) {
        public long all() {
            return wild + hatchery;
        }
    }

    public AdultSeason {
        swims = List.copyOf(swims);
        fish = List.copyOf(fish);
        landed = List.copyOf(landed);
    }

    /** From 1. */
    public int day(LocalDate date) {
        return (int) ChronoUnit.DAYS.between(first, date) + 1;
    }

    public LocalDate date(double day) {
        return first.plusDays(Math.round(day) - 1);
    }

    /** The swims whose visibility and discharge are known. */
    public List<Swim> measured() {
        return swims.stream().filter(Swim::measured).toList();
    }

    public long hatcheryLanded() {
        return landed.isEmpty() ? 0 : landed.get(landed.size() - 1).hatchery();
    }
}
