package riffle.fieldbook.render;

import java.util.Map;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;

/** A result as HTML. */
public final class ResultHtml {
    /** A day-by-day table with more rows than this is folded away. A report is printed, so it keeps a whole season open. */
    static final int MOST_ROWS_ON_A_PAGE = 40;

    static final int MOST_ROWS_IN_A_REPORT = 250;

    private ResultHtml() {}

    /** The part that goes inside a page. */
    public static String section(Result result) {
        return Templates.FIELDBOOK.render("render/result", Map.of("result", result));
    }

    public static String table(Table table) {
        return Templates.FIELDBOOK.render("render/table", Map.of("table", table));
    }

    public static String chart(Chart chart) {
        return Templates.FIELDBOOK.render("render/chart", Map.of("plot", new Plot(chart)));
    }

    /** A whole document that needs no other file, script or network. */
    public static String report(Result result) {
        return Templates.FIELDBOOK.render(
                "render/report", Map.of("result", result, "style", Templates.resource("/riffle/static/base.css")));
    }
}
