package riffle.estimates.adult;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import riffle.estimates.result.Format;

/** Warnings that are each about some dates, so that one sentence covers them all. */
final class DatedWarnings {
    private static final int MOST_LISTED = 8;

    private final Map<String, SortedSet<LocalDate>> dates = new LinkedHashMap<>();

    /** The dates go where the warning has %s. */
    void add(LocalDate date, String warning) {
        dates.computeIfAbsent(warning, unused -> new TreeSet<>()).add(date);
    }

    List<String> warnings() {
        return dates.entrySet().stream()
                .map(each -> each.getKey().replace("%s", Format.firstFew(each.getValue(), MOST_LISTED)))
                .toList();
    }
}
