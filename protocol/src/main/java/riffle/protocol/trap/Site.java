package riffle.protocol.trap;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;

/**
 * A place on the river with one or more traps.
 *
 * @param dayStartHour the local hour at which a trap day begins; the day takes the date on which it begins
 * @param seasonStartMonth the month in which a season begins; the season takes the year in which it ends
 * @param tributary whether its fish go on to pass another site of the study
 * @param flowsTo the site they pass, or null for every main-stem site of the study
 * @param species those that get a tally button
 * @param lifeStage what the tally buttons record
 * @param targetPrecisionPercent how close the season's total is meant to be, 19 times in 20
 * @param usUnits whether its forms take feet, cubic feet and gallons
 */
public record Site(
        RecordId study,
        String name,
        ZoneId zone,
        int dayStartHour,
        int seasonStartMonth,
        @Nullable Double latitude,
        @Nullable Double longitude,
        boolean tributary,
        @Nullable RecordId flowsTo,
        List<String> species,
        @Nullable LifeStage lifeStage,
        int targetPrecisionPercent,
        boolean usUnits,
        @Nullable Habitat habitat)
        implements Body {
    /** What Robson and Regier (1964) advise for management. */
    public static final int USUAL_PRECISION_PERCENT = 25;

    public Site {
        Limits.between("The target precision", targetPrecisionPercent, 2, 75, "percent");
        requireNonNull(study);
        requireNonNull(zone);
        name = Text.name("The site's name", name);
        Limits.between("The hour a trap day begins", dayStartHour, 0, 23, "");
        Limits.between("The month a season begins", seasonStartMonth, 1, 12, "");
        Limits.between("Latitude", latitude, -90, 90, "degrees");
        Limits.between("Longitude", longitude, -180, 180, "degrees");
        species = species.stream().map(Fish::speciesKey).distinct().toList();
        Limits.between("The number of species", species.size(), 0, 50, "");
    }

    public Site(
            RecordId study,
            String name,
            ZoneId zone,
            int dayStartHour,
            int seasonStartMonth,
            @Nullable Double latitude,
            @Nullable Double longitude,
            boolean tributary,
            @Nullable RecordId flowsTo,
            List<String> species,
            @Nullable LifeStage lifeStage,
            int targetPrecisionPercent,
            boolean usUnits) {
        this(
                study,
                name,
                zone,
                dayStartHour,
                seasonStartMonth,
                latitude,
                longitude,
                tributary,
                flowsTo,
                species,
                lifeStage,
                targetPrecisionPercent,
                usUnits,
                null);
    }

    public Instant startOf(LocalDate trapDay) {
        return trapDay.atTime(dayStartHour, 0).atZone(zone).toInstant();
    }

    public LocalDate trapDay(Instant time) {
        return time.atZone(zone).toLocalDateTime().minusHours(dayStartHour).toLocalDate();
    }

    public int season(LocalDate day) {
        return seasonStartMonth > 1 && day.getMonthValue() >= seasonStartMonth ? day.getYear() + 1 : day.getYear();
    }

    @Override
    public RecordId parent() {
        return study;
    }
}
