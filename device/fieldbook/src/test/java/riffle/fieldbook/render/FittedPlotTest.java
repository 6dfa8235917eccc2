package riffle.fieldbook.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;

class FittedPlotTest {
    @Test
    void aFittedAxisSpansItsValuesAndALineBreaksWhereItGoesBack() {
        Plot plot = new Plot(new Chart(
                "years",
                "Years",
                Chart.Axis.fitted("Share", Format.DECIMAL),
                Chart.Axis.fitted("Season", Format.TEXT),
                List.of(
                        new Chart.Series(
                                "Lines",
                                Chart.Mark.LINE,
                                List.of(
                                        new Chart.Point(0, 1990),
                                        new Chart.Point(1, 1990),
                                        new Chart.Point(0, 2010),
                                        new Chart.Point(1, 2010))),
                        new Chart.Series("Dots", Chart.Mark.DOTS, List.of(new Chart.Point(0.5, 2000)))),
                List.of()));
        assertThat(plot.yTicks).extracting(Plot.Tick::label).containsExactly("1990", "1995", "2000", "2005", "2010");
        assertThat(plot.layers.get(0).lines()).containsExactly("1.92,97.06 98.08,97.06", "1.92,2.94 98.08,2.94");
        assertThat(plot.layers.get(1).dots())
                .extracting(Plot.Dot::x, Plot.Dot::y)
                .containsExactly(tuple("50.0%", "50.0%"));
    }
}
