package riffle.estimates.telemetry;

import java.util.ArrayList;
import java.util.List;
import riffle.estimates.result.Chart;

/** Charts with a series for each release group. There are four colours, so more groups than that take several charts. */
public final class GroupCharts {
    private static final int COLOURS = 4;

    private GroupCharts() {}

    /** How many of so many series go on one chart. */
    public static int each(int series) {
        int charts = Math.max(1, (series + COLOURS - 1) / COLOURS);
        return Math.max(1, (series + charts - 1) / charts);
    }

    public static List<Chart> of(String key, String title, Chart.Axis x, Chart.Axis y, List<Chart.Series> series) {
        int each = each(series.size());
        List<Chart> charts = new ArrayList<>();
        for (int from = 0; from < series.size(); from += each) {
            charts.add(new Chart(
                    from == 0 ? key : key + "_" + (charts.size() + 1),
                    from == 0 ? title : title + ", continued",
                    x,
                    y,
                    series.subList(from, Math.min(series.size(), from + each)),
                    List.of()));
        }
        return charts;
    }
}
