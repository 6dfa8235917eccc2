package riffle.fieldbook.render;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Chart;

/**
 * How one series is drawn. Lines also differ in their dashes and points in their shapes, so that a chart can be read
 * in grey, and by someone who cannot tell its colours apart.
 *
 * @param hue an index of the colours
 * @param pattern an index of the dashes, or of the shapes
 */
record Look(String name, Chart.Mark mark, int hue, int pattern) {
    /** Okabe and Ito's set, less the yellow, which is faint on white. base.css has the same, and those for night. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#101820", "#56b4e9", "#d55e00");

    private static final List<String> DASHES = List.of("", "7 4", "2 3", "10 3 2 3");

    /** A series such as "Wild, tagged" takes the colour of "Wild", where its marks tell it apart. */
    static List<Look> of(Chart chart) {
        List<Look> looks = new ArrayList<>();
        for (Chart.Series series : chart.series()) {
            long alike =
                    looks.stream().filter(look -> look.mark == series.mark()).count();
            int hue = looks.stream()
                    .filter(look -> look.mark != series.mark() && series.name().startsWith(look.name + ", "))
                    .mapToInt(Look::hue)
                    .findFirst()
                    .orElse(looks.size() % COLOURS.size());
            looks.add(new Look(series.name(), series.mark(), hue, (int) (alike % DASHES.size())));
        }
        return looks;
    }

    String colour() {
        return COLOURS.get(hue);
    }

    @Nullable
    String dashes() {
        return pattern == 0 ? null : DASHES.get(pattern);
    }

    boolean square() {
        return pattern % 2 == 1;
    }

    boolean hollow() {
        return pattern >= 2;
    }
}
