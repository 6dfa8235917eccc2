package riffle.fieldbook.render;

import riffle.estimates.result.Chart;
import riffle.estimates.result.ModelOption;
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
        return Html.of((out, hook) -> JteresultGenerated.render(
                out, hook, result.reworded(ModelOption::inWords), ResultHtml.MOST_ROWS_ON_A_PAGE));
    }

    public static String table(Table table) {
        return Html.of((out, hook) -> JtetableGenerated.render(out, hook, table, ResultHtml.MOST_ROWS_ON_A_PAGE));
    }

    public static String chart(Chart chart) {
        return Html.of((out, hook) -> JtechartGenerated.render(out, hook, new Plot(chart)));
    }

    /** A whole document that needs no other file, script or network. */
    public static String report(Result result) {
        return Html.of((out, hook) -> JtereportGenerated.render(
                out, hook, result.reworded(ModelOption::inWords), Templates.resource("/riffle/static/base.css")));
    }
}
