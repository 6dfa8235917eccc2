package riffle.models.recovery;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Comparator;
import java.util.List;
import riffle.estimates.adult.AdultRecords;
import riffle.protocol.tagging.AdultTable;

/** An event that kills a share of every age class in the river. */
record Impact(LocalDate date, double killed) {
    /** About when smolts have left and the year's eggs are in the gravel. */
    private static final MonthDay SPRING = MonthDay.of(5, 15);

    static List<Impact> of(AdultRecords records) {
        return records.rows(AdultTable.IMPACTS).stream()
                .map(row -> new Impact(row.date("date"), row.number("killed")))
                .sorted(Comparator.comparing(Impact::date))
                .toList();
    }

    /** The youngest brood that it strikes. */
    int brood() {
        return MonthDay.from(date).isBefore(SPRING) ? date.getYear() - 1 : date.getYear();
    }

    /** The share that it leaves of a brood's fish that would be smolts in a year. */
    double spared(int brood, int smoltYear) {
        return brood <= brood() && brood() < smoltYear ? 1 - killed : 1;
    }
}
