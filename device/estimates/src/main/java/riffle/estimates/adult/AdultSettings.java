package riffle.estimates.adult;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import riffle.protocol.record.Text;

/** The settings that a study has given. The rest have their usual values. */
public record AdultSettings(Map<AdultSetting, String> given) {
    public static final AdultSettings USUAL = new AdultSettings(Map.of());

    public AdultSettings {
        given.forEach(AdultSetting::check);
        given = Collections.unmodifiableMap(new TreeMap<>(given));
    }

    AdultSettings with(AdultSetting setting, String value) {
        Map<AdultSetting, String> more = new HashMap<>(given);
        more.put(setting, Text.tidy(value));
        return new AdultSettings(more);
    }

    public boolean has(AdultSetting setting) {
        return given.containsKey(setting);
    }

    public String text(AdultSetting setting) {
        return given.getOrDefault(setting, setting.usual);
    }

    public double number(AdultSetting setting) {
        return shares(setting)[0];
    }

    /** The first is that of age 1. */
    public double[] shares(AdultSetting setting) {
        return setting.numbers(text(setting));
    }

    public int seasonDays() {
        return (int) number(AdultSetting.SEASON_DAYS);
    }

    /** A season is named after the year in which it ends. */
    LocalDate firstDay(int season) {
        MonthDay start = AdultSetting.SEASON_START.monthDay(text(AdultSetting.SEASON_START));
        // Judged in years with no leap day, so that every season is named by the same rule.
        boolean spansNewYear = start.atYear(2001).plusDays(seasonDays() - 1L).getYear() > 2001;
        return start.atYear(spansNewYear ? season - 1 : season);
    }

    /** The season that holds a date, or else the nearest. */
    public int season(LocalDate date) {
        return Collections.min(
                List.of(date.getYear() - 1, date.getYear(), date.getYear() + 1, date.getYear() + 2),
                Comparator.comparingLong(
                        year -> Math.abs(firstDay(year).toEpochDay() + seasonDays() / 2 - date.toEpochDay())));
    }
}
