package riffle.fieldbook.render;

import java.util.ArrayList;
import java.util.List;
import riffle.estimates.result.Chart;

/** A chart by itself, with its title and legend, in pixels. */
final class ChartSheet {
    record Placed(Legend entry, int x, int y) {}

    static final int WIDTH = 720;
    static final int LEFT = 70;
    static final int TOP = 70;
    private static final int RIGHT = 30;
    private static final int LINE = 20;

    /** Text cannot be measured here, so each letter is given the width of a wide one. */
    private static final int LETTER = 7;

    final Plot plot;
    final List<Placed> legend = new ArrayList<>();
    final int height;

    ChartSheet(Chart chart) {
        int depth = chart.y().fitted() ? 420 : 300;
        plot = new Plot(chart, WIDTH - LEFT - RIGHT, depth);
        int x = LEFT;
        int y = TOP + depth + plot.drop() + 14;
        for (Legend entry : Legend.of(plot)) {
            int width = 44 + LETTER * entry.name().length();
            if (x > LEFT && x + width > WIDTH) {
                x = LEFT;
                y += LINE;
            }
            legend.add(new Placed(entry, x, y));
            x += width;
        }
        height = y + (legend.isEmpty() ? 0 : LINE + 6);
    }

    /** A long title is set smaller, to fit on one line. */
    int titleSize() {
        return Math.max(8, Math.min(16, 1100 / Math.max(1, plot.chart.title().length())));
    }
}
