package riffle.estimates.telemetry;

import java.util.ArrayList;
import java.util.List;
import riffle.estimates.result.Chart;

/** Charts with a series for each release group. Too many groups to tell apart take several charts. */
public final class GroupCharts {
    private static final int COLOURS = 7;

    /** More than this would hide one another. */
    private static final int BANDS = 4;

    private GroupCharts() {}

    /** How many of so many series go on one chart, where none has a band. */
    public static int each(int series) {
        return each(series, COLOURS);
    }

    private static int each(int series, int most) {
        int charts = Math.max(1, (series + most - 1) / most);
        return Math.max(1, (series + charts - 1) / charts);
    }

    public static List<Chart> of(String key, String title, Chart.Axis x, Chart.Axis y, List<Chart.Series> series) {
        boolean banded = series.stream()
                .filter(one -> one.mark() == Chart.Mark.LINE)
                .flatMap(one -> one.points().stream())
                .anyMatch(point -> point.lower() < point.upper());
        int each = each(series.size(), banded ? BANDS : COLOURS);
        List<Chart> charts = new ArrayList<>();
        for (int from = 0; from < series.size(); from += each) {
            charts.add(new Chart(
                    from == 0 ? key : key + "_" + (charts.size() + 1),
                    from == 0 ? title : title + ", continued",
                    x,
                    y,
                    series.subList(from, Math.min(series.size(), from + each))));
        }
        return charts;
    }
}
