package riffle.fieldbook.render;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.net.URLDecoder;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;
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
        assertThat(plot.layers)
                .flatMap(Plot.Layer::bars)
                .extracting(Plot.Box::y, Plot.Box::height)
                .containsExactly(tuple("25.0%", "75.0%"), tuple("87.5%", "12.5%"), tuple("0.0%", "25.0%"));
        assertThat(plot.gaps)
                .extracting(Plot.Box::x, Plot.Box::width, Plot.Box::title)
                .containsExactly(tuple("25.0%", "25.0%", "2 Jan: no count"));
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
                .contains("points=\"25.0,40.0 75.0,0.0 75.0,50.0 25.0,80.0\"", "95% limits");
    }

    @Test
    void aReportsLinksHoldTheFilesThatAreWrittenBesideIt() throws Exception {
        Result.Builder result = new Result.Builder("test", "Title");
        result.add(new Table.Builder<>(List.of("=HYPERLINK(\"x\")", " +1", "50% #1 + é"))
                .column("@name", "Name", Format.TEXT, name -> name)
                .column("change", "Change", Format.DECIMAL, name -> name.startsWith("=") ? -1.5 : Double.NaN)
                .build("names", "Names"));
        result.add(new Chart(
                "effect_../a",
                MARKUP + "\u0007",
                new Chart.Axis("Length (mm)", Format.COUNT),
                new Chart.Axis("A & B", Format.COUNT),
                List.of(
                        new Chart.Series(
                                "Wild",
                                Chart.Mark.LINE,
                                List.of(new Chart.Point(0, 4, 3, 5), new Chart.Point(9, 8, 6, 9))),
                        new Chart.Series("Tags", Chart.Mark.POINTS, List.of(new Chart.Point(2, 4, 1, 6)))),
                List.of(3.0)));

        Map<String, String> files = ResultFiles.of(result.build());
        assertThat(files).containsOnlyKeys("result.json", "report.html", "names.csv", "effect_.._a.svg");
        assertThat(files.get("names.csv"))
                .isEqualTo("'@name,change\n\"'=HYPERLINK(\"\"x\"\")\",-1.5\n' +1,\n50% #1 + é,\n");
        assertThat(Pattern.compile("download=\"([^\"]*)\".*? href=\"data:[^,]*,([^\"+]*)\"")
                        .matcher(files.get("report.html"))
                        .results())
                .hasSize(2)
                .allSatisfy(link ->
                        assertThat(URLDecoder.decode(link.group(2), UTF_8)).isEqualTo(files.get(link.group(1))));

        String svg = files.get("effect_.._a.svg");
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new InputSource(new StringReader(svg)))
                        .getDocumentElement()
                        .getTextContent())
                .contains(MARKUP, "Length (mm)", "A & B", "Wild", "Tags", "95% limits", "No count");
        assertThat(svg).doesNotContain("%\"", "var(", "currentColor");
    }

    @Test
    void manySeriesAllLookDifferentAndPagesHaveTheirColours() {
        List<Look> looks = Look.of(new Chart(
                "many",
                "Many",
                new Chart.Axis("Day", Format.DATE),
                new Chart.Axis("Fish", Format.COUNT),
                IntStream.range(0, 28)
                        .mapToObj(i -> new Chart.Series("Group " + i, Chart.Mark.LINE, List.of()))
                        .toList(),
                List.of()));

        assertThat(looks).extracting(Look::colour, Look::dashes).doesNotHaveDuplicates();
        String style = Templates.resource("/riffle/static/base.css").replace("var(--ink)", "#101820");
        assertThat(looks)
                .allSatisfy(look -> assertThat(style)
                        .contains("--series-" + look.hue() + ": " + look.colour(), ".series-" + look.hue() + " {"));
    }

    @Test
    void aDayOfTheYearIsShownAsADateAndStaysANumberForScripts() {
        Result.Builder result = new Result.Builder("test", "Title");
        result.add(new Estimate("q50", "Half by", Format.DAY_OF_YEAR, 364.2, new Estimate.Uncertainty(1.52, 361, 367)));

        assertThat(ResultText.of(result.build())).contains("Half by: 30 Dec (SE 1.5 days; 95% limits 27 Dec to 2 Jan)");
        assertThat(ResultJson.of(result.build())).contains("364.2");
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
