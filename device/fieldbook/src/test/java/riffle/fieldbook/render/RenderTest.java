package riffle.fieldbook.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;

class RenderTest {
    private static final String MARKUP = "<script>alert(\"x\")</script>";

    @Test
    void aReportNeedsNoOtherFileAndKeepsTextAsText() {
        Result.Builder result = new Result.Builder("test", MARKUP);
        result.add(Estimate.counted("total", MARKUP, 1234));
        result.add(new Table.Builder<>(List.of(MARKUP))
                .column("name", MARKUP, Format.TEXT, name -> name)
                .build("names", MARKUP));
        result.add(new Chart(
                "chart",
                MARKUP,
                new Chart.Axis(MARKUP, Format.TEXT, List.of(MARKUP)),
                new Chart.Axis(MARKUP, Format.COUNT),
                List.of(new Chart.Series(MARKUP, Chart.Mark.POINTS, List.of(new Chart.Point(0, 5)))),
                List.of()));
        result.warn(MARKUP);
        result.setting(MARKUP, MARKUP);

        assertThat(ResultHtml.report(result.build()))
                .contains("1,234", "<svg", "<style>", "&lt;script&gt;")
                .doesNotContain("<script", "src=", "http:", "https:", "url(");
    }

    @Test
    void barsStackAndADayNotFishedIsShadedNotEmpty() {
        Plot plot = new Plot(new Chart(
                "daily",
                "Catch",
                new Chart.Axis("Day", Format.DATE),
                new Chart.Axis("Fish", Format.COUNT),
                List.of(
                        new Chart.Series(
                                "Unmarked", Chart.Mark.BARS, List.of(new Chart.Point(0, 60), new Chart.Point(3, 10))),
                        new Chart.Series("Marked", Chart.Mark.BARS, List.of(new Chart.Point(0, 20)))),
                List.of(1.0)));

        assertThat(plot.yTicks).extracting(Plot.Tick::label).containsExactly("0", "20", "40", "60", "80");
        assertThat(plot.bars)
                .extracting(Plot.Box::y, Plot.Box::height)
                .containsExactly(tuple("25.00%", "75.00%"), tuple("87.50%", "12.50%"), tuple("0.00%", "25.00%"));
        assertThat(plot.gaps)
                .extracting(Plot.Box::x, Plot.Box::width, Plot.Box::title)
                .containsExactly(tuple("25.00%", "25.00%", "2 Jan: no count"));
    }

    @Test
    void aLineWithLimitsLiesOverABand() {
        Chart chart = new Chart(
                "run",
                "Run",
                new Chart.Axis("Day", Format.DATE),
                new Chart.Axis("Fish", Format.COUNT),
                List.of(
                        new Chart.Series(
                                "Run",
                                Chart.Mark.LINE,
                                List.of(new Chart.Point(0, 40, 20, 60), new Chart.Point(1, 80, 50, 100))),
                        new Chart.Series(
                                "Catch", Chart.Mark.LINE, List.of(new Chart.Point(0, 4), new Chart.Point(1, 8)))),
                List.of());
        Result.Builder result = new Result.Builder("test", "Title");
        result.add(chart);

        assertThat(ResultHtml.report(result.build()))
                .containsOnlyOnce("<polygon")
                .contains("points=\"25.00,40.00 75.00,0.00 75.00,50.00 25.00,80.00\"");
    }

    @Test
    void aPosteriorShowsItsSdAndCarriesItsDiagnostics() throws IOException {
        Result.Builder result = new Result.Builder("test", "Title");
        result.add(new Estimate(
                "total",
                "Run",
                Format.COUNT,
                10,
                new Estimate.Uncertainty(2, 7, 15),
                new Estimate.Sampled(10.5, 900, 1.002)));

        assertThat(ResultText.of(result.build())).contains("Run: 10 (SD 2; 95% limits 7 to 15)");
        assertThat(new ObjectMapper()
                        .readTree(ResultJson.of(result.build()))
                        .at("/estimates/total")
                        .toString())
                .endsWith("\"mean\":10.5,\"ess\":900.0,\"rhat\":1.002}");
    }

    @Test
    void jsonKeepsUnknownsNullAndNumbersUnrounded() throws IOException {
        Result.Builder result = new Result.Builder("test", "Title");
        result.add(new Estimate("total", "Run", Format.COUNT, 10.25, new Estimate.Uncertainty(1.5, 7, 13)));
        result.add(new Table.Builder<>(List.of(LocalDate.of(2010, 5, 11)))
                .column("date", "Day", Format.DATE, day -> day)
                .column("catch", "Catch", Format.COUNT, day -> null)
                .build("daily", "Daily"));

        JsonNode json = new ObjectMapper().readTree(ResultJson.of(result.build()));
        assertThat(json.at("/estimates/total").toString())
                .isEqualTo("{\"label\":\"Run\",\"value\":10.25,\"se\":1.5,\"lower\":7.0,\"upper\":13.0}");
        assertThat(json.at("/tables/daily").toString()).isEqualTo("[{\"date\":\"2010-05-11\",\"catch\":null}]");
    }
}
