package riffle.models.spline;

import java.util.List;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.models.sampling.Progress;

/** Fits a season and picks figures out of the result. */
final class Fits {
    private Fits() {}

    static Result fit(List<SplineStratum> strata, SplineSettings.Builder settings) {
        Result.Builder result = new Result.Builder(Spline.MODEL, "Test");
        Spline.of(strata, settings.build()).addTo(result, Progress.NONE);
        return result.build();
    }

    static double statistic(Result result, String key) {
        return result.fit().stream()
                .filter(each -> each.key().equals(key))
                .findFirst()
                .orElseThrow()
                .value();
    }

    static boolean converged(Result result) {
        return result.warnings().stream().noneMatch(warning -> warning.contains("did not converge"));
    }

    /** From the row whose first cell reads as {@code row}. */
    static double cell(Result result, String key, String row, String column) {
        Table table = result.tables().stream()
                .filter(each -> each.key().equals(key))
                .findFirst()
                .orElseThrow();
        int at = table.columns().stream().map(Table.Column::key).toList().indexOf(column);
        return ((Number) table.rows().stream()
                        .filter(cells -> cells.get(0).toString().equals(row))
                        .findFirst()
                        .orElseThrow()
                        .get(at))
                .doubleValue();
    }
}
