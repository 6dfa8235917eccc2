package riffle.estimates.passage;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.e175.klaus.solarpositioning.SPA;
import net.e175.klaus.solarpositioning.SunriseResult;

/** The parts of a day. Dawn is the two hours after morning civil twilight, and dusk the two before evening civil twilight. */
public enum DayPeriod {
    DAWN,
    DAY,
    DUSK,
    NIGHT;

    /** A stretch of one period. */
    public record Stretch(DayPeriod period, Instant from, Instant to) {
        double hours() {
            return Duration.between(from, to).toSeconds() / 3600.0;
        }
    }

    private static final Duration TWILIGHT = Duration.ofHours(2);

    /** How far the Earth's turning lags atomic time, in seconds. It moves twilight by less than one. */
    private static final double DELTA_T = 69;

    /** Its place in an array by period, which is never stored. */
    @SuppressWarnings("EnumOrdinal")
    int index() {
        return ordinal();
    }

    /** The stretches that fill a span of time, in order. West is negative. */
    public static List<Stretch> between(Instant from, Instant to, double latitude, double longitude) {
        // In local solar time, a date holds one whole spell of daylight.
        ZoneOffset solar = ZoneOffset.ofTotalSeconds((int) (longitude * 240));
        List<Stretch> stretches = new ArrayList<>();
        for (LocalDate date = LocalDate.ofInstant(from, solar);
                date.atStartOfDay(solar).toInstant().isBefore(to);
                date = date.plusDays(1)) {
            for (Stretch stretch : ofDate(date.atStartOfDay(solar), latitude, longitude)) {
                Instant start = Collections.max(List.of(from, stretch.from()));
                Instant end = Collections.min(List.of(to, stretch.to()));
                if (start.isBefore(end)) {
                    stretches.add(new Stretch(stretch.period(), start, end));
                }
            }
        }
        return stretches;
    }

    private static List<Stretch> ofDate(ZonedDateTime midnight, double latitude, double longitude) {
        Instant start = midnight.toInstant();
        Instant end = start.plus(Duration.ofDays(1));
        SunriseResult sun = SPA.calculateSunriseTransitSet(
                midnight.plusHours(12), latitude, longitude, DELTA_T, SPA.Horizon.CIVIL_TWILIGHT);
        if (!(sun instanceof SunriseResult.RegularDay day)) {
            return List.of(new Stretch(sun instanceof SunriseResult.AllDay ? DAY : NIGHT, start, end));
        }
        Instant light = onDate(day.sunrise(), start, Duration.ZERO);
        Instant dark = onDate(day.sunset(), start, Duration.ofHours(12));
        Duration twilight =
                Collections.min(List.of(TWILIGHT, Duration.between(light, dark).dividedBy(2)));
        return List.of(
                new Stretch(NIGHT, start, light),
                new Stretch(DAWN, light, light.plus(twilight)),
                new Stretch(DAY, light.plus(twilight), dark.minus(twilight)),
                new Stretch(DUSK, dark.minus(twilight), dark),
                new Stretch(NIGHT, dark, end));
    }

    /** The library can give a twilight of the day before or after. It is brought into its own half of this day. */
    private static Instant onDate(ZonedDateTime twilight, Instant midnight, Duration half) {
        Instant middle = midnight.plus(half).plus(Duration.ofHours(6));
        long seconds = Math.floorMod(twilight.toEpochSecond() - middle.getEpochSecond() + 43_200, 86_400) - 43_200L;
        return middle.plusSeconds(Math.max(-21_600, Math.min(21_600, seconds)));
    }
}
