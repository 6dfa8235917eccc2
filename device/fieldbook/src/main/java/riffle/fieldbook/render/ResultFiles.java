package riffle.fieldbook.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.files.table.CsvRows;

/** A result as files: its JSON, its report, each table as CSV and each chart as SVG. */
public final class ResultFiles {
    record File(String name, String type, String text) {
        /** As a data: link holds it, so that a saved report can offer it with no server or script. */
        String inline() {
            return type + ";charset=utf-8," + URLEncoder.encode(text, UTF_8).replace("+", "%20");
        }
    }

    private ResultFiles() {}

    /** The text of each, by its name. */
    public static Map<String, String> of(Result result) {
        return of(result, UnaryOperator.identity());
    }

    /** The same, with the report's options named {@code inWords}. */
    public static Map<String, String> of(Result result, UnaryOperator<String> inWords) {
        Map<String, String> files = new LinkedHashMap<>();
        files.put("result.json", ResultJson.of(result));
        files.put("report.html", ResultHtml.report(result.reworded(inWords)));
        Stream.concat(
                        result.tables().stream().map(ResultFiles::csv),
                        result.charts().stream().map(ResultFiles::svg))
                .forEach(file -> files.put(file.name, file.text));
        return files;
    }

    static File csv(Table table) {
        return new File(name(table.key()) + ".csv", "text/csv", CsvRows.of(table));
    }

    static File svg(Chart chart) {
        String drawn = Html.of((out, hook) -> JtechartFileGenerated.render(out, hook, new ChartSheet(chart)));
        // XML allows no control characters, and the template's indents are most of a file.
        return new File(name(chart.key()) + ".svg", "image/svg+xml", drawn.replaceAll("\\n\\s*|\\p{Cntrl}", "") + "\n");
    }

    /** A key may hold a user's heading. */
    private static String name(String key) {
        return key.replaceAll("[^\\p{L}\\p{N}_.-]", "_");
    }
}
