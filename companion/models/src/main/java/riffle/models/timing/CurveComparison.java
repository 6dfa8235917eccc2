package riffle.models.timing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import riffle.estimates.result.Format;
import riffle.estimates.result.ModelOption;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.models.sampling.Progress;
import riffle.protocol.record.Text;

/** The three models side by side. */
public final class CurveComparison {
    private record Row(
            Shape shape, Dic dic, double coverage, List<Residuals.Check> checks, List<Double> days, boolean trusted) {
        static Row of(TimingFit fit) {
            return new Row(
                    fit.model.shape,
                    Dic.of(fit.posterior),
                    fit.coverage(),
                    fit.residuals().checks,
                    TimingFit.SHARES.stream()
                            .map(share -> fit.day(share).median())
                            .toList(),
                    fit.trusted());
        }
    }

    private CurveComparison() {}

    /** Fits the other two. */
    public static void addTo(Result.Builder result, TimingFit fit, Progress progress) {
        List<Row> rows = new ArrayList<>(List.of(Row.of(fit)));
        for (Shape shape : EnumSet.complementOf(EnumSet.of(fit.model.shape))) {
            rows.add(Row.of(new TimingFit(
                    fit.catches,
                    fit.settings.with(shape),
                    fit.model.priors,
                    TimingFit.part(progress, rows.size() - 1, 2))));
        }
        rows.sort(Comparator.comparingDouble(row -> row.dic.value()));
        Row best = rows.get(0);
        Table.Builder<Row> table = new Table.Builder<>(rows)
                .text("curve", "Curve", row -> Text.code(row.shape))
                .decimal("dic", "DIC", row -> row.dic.value())
                .decimal("dic_error", "Error", row -> row.dic.error())
                .decimal("delta_dic", "ΔDIC", row -> row.dic.value() - best.dic.value())
                .decimal("pd", "pD", row -> row.dic.parameters())
                .percent("coverage", "Coverage", Row::coverage)
                .column("ks_p", "KS p", Format.P_VALUE, row -> row.checks.get(0).p())
                .column(
                        "dispersion_p",
                        "Dispersion p",
                        Format.P_VALUE,
                        row -> row.checks.get(1).p())
                .column(
                        "outlier_p",
                        "Outlier p",
                        Format.P_VALUE,
                        row -> row.checks.get(2).p());
        result.add(table.build("comparison", "The three models"));
        Table.Builder<Row> days = new Table.Builder<>(rows).text("curve", "Curve", row -> Text.code(row.shape));
        for (double share : TimingFit.SHARES) {
            days.decimal(
                    TimingFit.key(share),
                    TimingFit.percent(share),
                    row -> row.days.get(TimingFit.SHARES.indexOf(share)));
        }
        result.add(days.build("comparison_days", "Passage of the average run in each model"));
        Row second = rows.get(1);
        boolean clear =
                second.dic.value() - best.dic.value() > 2 + 2 * Math.hypot(best.dic.error(), second.dic.error());
        result.explain(
                clear
                        ? "The " + Text.code(best.shape)
                                + " model has the lowest DIC, by more than its Monte Carlo error."
                        : "DIC does not choose between the " + Text.code(best.shape) + " and " + Text.code(second.shape)
                                + " models: their difference is small beside its Monte Carlo error. More draws narrow that error.");
        if (clear && best.shape != fit.model.shape) {
            result.warn("DIC prefers the " + Text.code(best.shape) + " model to the one reported. Give "
                    + ModelOption.CURVE + " " + Text.code(best.shape) + " to see it in full.");
        }
        rows.stream()
                .filter(row -> !row.trusted && row.shape != fit.model.shape)
                .forEach(row -> result.warn("The " + Text.code(row.shape)
                        + " model was not sampled well, so its row in the comparison is rough."));
    }
}
