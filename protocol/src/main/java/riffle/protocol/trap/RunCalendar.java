package riffle.protocol.trap;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/**
 * Numbers the days of a season as days of the year, which go on past 365 in a season that crosses New Year. A season
 * takes the year in which it ends, as at a {@link Site}.
 *
 * @param fromYearBefore whether day 1 is 1 January of the year in which the season begins
 */
public record RunCalendar(int startMonth, boolean fromYearBefore) {
    public RunCalendar {
        Limits.between("The month a season begins", startMonth, 1, 12, "");
    }

    public int season(LocalDate date) {
        return startMonth > 1 && date.getMonthValue() >= startMonth ? date.getYear() + 1 : date.getYear();
    }

    public int day(LocalDate date) {
        return (int) ChronoUnit.DAYS.between(date(season(date), 0), date);
    }

    public LocalDate date(int season, double day) {
        return LocalDate.of(fromYearBefore ? season - 1 : season, 1, 1).plusDays(Math.round(day) - 1);
    }

    public LocalDate firstDate(int season) {
        return LocalDate.of(startMonth > 1 ? season - 1 : season, startMonth, 1);
    }

    /** "2010", or "2024–25" where seasons cross New Year. */
    public String label(int season) {
        return startMonth == 1
                ? Integer.toString(season)
                : String.format(Locale.ROOT, "%d–%02d", season - 1, season % 100);
    }
}
