package riffle.fieldbook.render;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One entry of a chart's legend. Only that of a series has a look. */
record Legend(String name, Sign sign, @Nullable Look look) {
    enum Sign {
        SERIES,
        BAND,
        WHISKER,
        GAP
    }

    /** An interval is of 95% limits, unless the chart's title says otherwise. */
    private static final Pattern STATED = Pattern.compile("[\\d.]+% (limits|window)|first to last");

    /** A lone series needs none, since the title names it. */
    static List<Legend> of(Plot plot) {
        List<Legend> entries = new ArrayList<>();
        String interval = STATED.matcher(plot.chart.title())
                .results()
                .map(MatchResult::group)
                .findFirst()
                .orElse("95% limits");
        if (plot.layers.size() > 1 || !plot.gaps.isEmpty()) {
            plot.layers.stream()
                    .filter(layer -> !(layer.bars().isEmpty()
                            && layer.lines().isEmpty()
                            && layer.dots().isEmpty()))
                    .forEach(layer -> entries.add(new Legend(layer.look().name(), Sign.SERIES, layer.look())));
        }
        if (plot.layers.stream().anyMatch(layer -> !layer.bands().isEmpty())) {
            entries.add(new Legend(interval, Sign.BAND, null));
        }
        if (plot.layers.stream().anyMatch(layer -> !layer.whiskers().isEmpty())) {
            entries.add(new Legend(interval, Sign.WHISKER, null));
        }
        if (!plot.gaps.isEmpty()) {
            entries.add(new Legend("No count", Sign.GAP, null));
        }
        return entries;
    }
}
