package riffle.files.download;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
import riffle.files.table.Findings;
import riffle.files.table.Given;
import riffle.protocol.imported.Logged;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Reading;

/** Notices the dates of a clock that was wrong. Nothing is dropped for its date: it is kept, and marked as in doubt. */
final class DateChecks {
    /** Clocks that were never set count from 1970, 1980 or 2000. */
    private static final int LAST_UNSET_YEAR = 2000;

    /** The oldest tag records that are still passed round, PTAGIS's, begin in this year. */
    private static final int FIRST_TAG_YEAR = 1987;

    /** Years further than this from all the others are unlikely in one instrument's memory. */
    private static final int MOST_YEARS_APART = 3;

    private record Year(long firstLine, long rows) {}

    private final Findings findings;
    private final LocalDate tomorrow;
    private final Optional<List<LocalDate>> deployed;
    private final NavigableMap<Integer, Year> years = new TreeMap<>();
    private final Set<ZoneOffset> regionOffsets = new HashSet<>();

    DateChecks(Given given, Findings findings, Instant now) {
        this.findings = findings;
        this.tomorrow = LocalDate.ofInstant(now, ZoneOffset.UTC).plusDays(1);
        this.deployed = given.deployed();
    }

    Logged checked(long line, Logged logged) {
        if (logged.body() instanceof Reading) {
            LocalDate day = LocalDate.ofInstant(requireNonNull(logged.time()), ZoneOffset.UTC);
            // A gauge's record can be a century long.
            String doubt = doubt(
                    line, day, !logged.detail().daily() && !logged.device().matches("(USGS|WSC) .*"));
            return doubt == null || logged.detail().note() != null
                    ? logged
                    : new Logged(logged.body(), logged.time(), logged.detail().noted(doubt));
        }
        if (!(logged.body() instanceof Detection heard)) {
            return logged;
        }
        if (!(heard.zone() instanceof ZoneOffset)) {
            regionOffsets.add(heard.zone().getRules().getOffset(heard.time()));
        }
        if (heard.doubt() != null && !heard.doubt().equals(Lotek.NO_CODE)) {
            findings.warn(line, "in doubt: " + heard.doubt() + ".");
            return logged;
        }
        String doubt = doubt(line, heard.time().toLocalDate(), true);
        return doubt == null || heard.doubt() != null
                ? logged
                : new Logged(heard.doubted(doubt), logged.time(), logged.detail());
    }

    void end() {
        if (regionOffsets.size() > 1) {
            findings.warn(
                    "Its times span a change to or from daylight time, and the zone given follows that change. Most receivers' clocks do not."
                            + " If this one's did not, give its fixed offset, such as --zone -08:00.");
        }
        List<NavigableMap<Integer, Year>> eras = new ArrayList<>();
        years.forEach((year, rows) -> {
            if (eras.isEmpty() || year - eras.get(eras.size() - 1).lastKey() > MOST_YEARS_APART) {
                eras.add(new TreeMap<>());
            }
            eras.get(eras.size() - 1).put(year, rows);
        });
        eras.sort(Comparator.comparingLong(DateChecks::rows).reversed());
        eras.stream()
                .skip(1)
                .forEach(era -> findings.warn(Format.counted(rows(era), "row", "rows") + " from line "
                        + era.firstEntry().getValue().firstLine() + " on " + (rows(era) == 1 ? "is" : "are") + " dated "
                        + era.firstKey() + ", years from the rest ("
                        + eras.get(0).firstKey() + "). The clock may have been lost for one or the other."));
    }

    private static long rows(Map<Integer, Year> era) {
        return era.values().stream().mapToLong(Year::rows).sum();
    }

    private @Nullable String doubt(long line, LocalDate day, boolean instrument) {
        if (day.isAfter(tomorrow)) {
            findings.warn(
                    line,
                    "dated in the future, in " + day.getYear()
                            + ". Its clock was wrong or the line is damaged. It is kept, marked as in doubt.");
            return "dated in the future";
        }
        if (instrument && day.getYear() <= LAST_UNSET_YEAR) {
            findings.warn(
                    line,
                    "dated decades ago, in " + day.getYear()
                            + ". If the work is not that old, the clock was never set and these times are wrong.");
            if (day.getYear() < FIRST_TAG_YEAR) {
                return "dated decades ago";
            }
        } else if (instrument) {
            years.merge(day.getYear(), new Year(line, 1), (held, one) -> new Year(held.firstLine(), held.rows() + 1));
        }
        if (deployed.isPresent()
                && (day.isBefore(deployed.get().get(0))
                        || day.isAfter(deployed.get().get(1)))) {
            findings.warn(line, "dated outside the deployment. It is kept, marked as in doubt.");
            return "outside the deployment";
        }
        return null;
    }
}
