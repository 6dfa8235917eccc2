package riffle.files.trap;

import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Stream;
import riffle.files.table.Given;
import riffle.files.table.Moment;

/** Tables of one file that hold the same fish at the same trap, as far as their rows say: a summary, or traps told apart only by a title. */
final class Lookalikes {
    /** Tables further apart than this are different seasons. A monthly summary's date lies within it. */
    private static final int MOST_DAYS_APART = 31;

    private Lookalikes() {}

    static void ask(List<TrapTable> ofOneFile) {
        List<TrapTable> tables =
                ofOneFile.stream().filter(table -> !table.agency()).toList();
        if (tables.size() < 2) {
            return;
        }
        List<Map<List<Object>, LongSummaryStatistics>> days =
                tables.stream().map(Lookalikes::days).toList();
        for (int later = 1; later < tables.size(); later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                if (!joinedExports(tables.get(earlier), tables.get(later))
                        && meet(days.get(earlier), days.get(later))) {
                    ask(tables.get(earlier), tables.get(later), "seems to cover the same trap, species and season as");
                    return;
                }
            }
        }
    }

    static void ask(TrapTable earlier, TrapTable later, String clash) {
        boolean sheets = !earlier.sharesSheetWith(later);
        later.findings()
                .ask(
                        sheets ? Given.Key.SHEET : Given.Key.SHEETS_ARE,
                        "It " + clash + " " + earlier.sheet().name()
                                + ". One may sum up the other, or they may be of different traps, sites or species."
                                + (sheets
                                        ? " Give --sheet with the one to read. To read both, give --sheets-are traps, sites or species, which their names then tell, or parts if they are parts of one record."
                                        : " If one is a summary, or the header only repeats on each page, remove that from a copy."
                                                + " Give --sheets-are traps, sites or species if the titles above them name those, or parts if they are parts of one record."));
    }

    private static boolean joinedExports(TrapTable one, TrapTable other) {
        List<String> titles = List.of(one.sheet().title(), other.sheet().title());
        return one.sharesSheetWith(other)
                && one.headings().equals(other.headings())
                && (titles.contains("") || titles.get(0).equals(titles.get(1)));
    }

    private static boolean meet(
            Map<List<Object>, LongSummaryStatistics> one, Map<List<Object>, LongSummaryStatistics> other) {
        return one.entrySet().stream().anyMatch(span -> {
            LongSummaryStatistics twin = other.get(span.getKey());
            return twin != null
                    && twin.getMin() <= span.getValue().getMax() + MOST_DAYS_APART
                    && span.getValue().getMin() <= twin.getMax() + MOST_DAYS_APART;
        });
    }

    /** The days that it covers, for each place and sort of record. */
    private static Map<List<Object>, LongSummaryStatistics> days(TrapTable table) {
        Map<List<Object>, LongSummaryStatistics> days = new HashMap<>();
        for (TrapRow row : table.rows()) {
            Moment time = row.time();
            if (time != null) {
                sorts(row)
                        .forEach(sort -> days.computeIfAbsent(
                                        List.of(row.place(), sort), unused -> new LongSummaryStatistics())
                                .accept(time.date().toEpochDay()));
            }
        }
        return days;
    }

    private static Stream<String> sorts(TrapRow row) {
        if (row.release() != null && row.catches().isEmpty()) {
            return Stream.of("released " + row.release().fish().species());
        }
        if (row.catches().isEmpty()) {
            return row.visit() != null && row.visit().knows() == TrapRow.Knows.VISIT
                    ? Stream.of("visit")
                    : Stream.empty();
        }
        return row.catches().stream()
                .map(caught -> (caught.fish().mark() == null ? "caught " : "recaptured ")
                        + caught.fish().species());
    }
}
