package riffle.analyses.survival;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import riffle.analyses.Outcome;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;

/** A survival result for a terminal: whole if it is short, and otherwise the tables that are read first. */
final class SurvivalSummary {
    private static final int MOST_ROWS = 80;
    private static final int MOST_MODELS = 5;
    private static final Set<String> FIRST =
            Set.of("survivorship_by_rearing", "residualisation", "cleaning", "overrulings", "station_outages");

    private SurvivalSummary() {}

    /** Null where the whole is short enough. */
    static Outcome.@Nullable Summary of(Result result) {
        List<Table> all = result.tables().stream()
                .filter(table -> !table.rows().isEmpty() && !table.dayByDay())
                .toList();
        if (all.stream().mapToInt(table -> table.rows().size()).sum() <= MOST_ROWS) {
            return null;
        }
        boolean byRearing = all.stream().anyMatch(table -> table.key().equals("survivorship_by_rearing"));
        List<Table> shown = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (Table table : all) {
            if (FIRST.contains(table.key()) || (!byRearing && table.key().equals("survivorship"))) {
                shown.add(table);
            } else if (table.key().equals("models")) {
                shown.add(best(table));
            } else {
                others.add(table.key());
            }
        }
        return new Outcome.Summary(
                shown,
                "Left out here: " + String.join(", ", others)
                        + ". --all-tables prints them, and --report or --out saves them.");
    }

    /** Of a selection in steps, the models that were carried on. */
    private static Table best(Table models) {
        boolean stepped = models.columns().get(0).key().equals("step");
        List<List<@Nullable Object>> rows = stepped
                ? models.rows().stream()
                        .filter(row -> !"".equals(row.get(row.size() - 1)))
                        .toList()
                : models.rows().stream().limit(MOST_MODELS).toList();
        return rows.size() == models.rows().size()
                ? models
                : new Table(
                        models.key(),
                        "Models: "
                                + (stepped
                                        ? "the " + rows.size() + " carried on, of "
                                        : "the best " + rows.size() + " of ")
                                + models.rows().size(),
                        models.columns(),
                        rows);
    }
}
