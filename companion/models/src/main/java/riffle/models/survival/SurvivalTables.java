package riffle.models.survival;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.models.survival.Chances.Row;
import riffle.models.survival.Criterion.Ranked;
import riffle.models.survival.Selection.Round;
import riffle.protocol.record.Text;

/** The tables of a survival result. */
final class SurvivalTables {
    private SurvivalTables() {}

    static void addTo(Result.Builder result, Analysis analysis, Chances chances) {
        if (!chances.byRearing.isEmpty()) {
            result.add(chance(start(chances.byRearing, "rearing", "Rearing"), "Survivorship")
                    .build("survivorship_by_rearing", "Survivorship from release, of all wild and all hatchery fish"));
        }
        result.add(chance(
                        start(chances.survivorship, "group", "Group")
                                .optionalColumn("km", "km", Format.DECIMAL, Row::km),
                        "Survivorship")
                .build("survivorship", "Survivorship from release"));
        result.add(chance(
                        new Table.Builder<>(chances.survival)
                                .text("group", "Group", Row::group)
                                .text("from", "From", Row::from)
                                .text("to", "To", Row::to),
                        "Survival")
                .build("survival", "Survival in each segment"));
        result.add(
                chance(start(chances.detection, "group", "Group").count("detected", "Fish", Row::detected), "Detection")
                        .build("detection", "Detection probability"));
        result.add(coefficients(analysis.estimates.best()));
        result.add(models(analysis, analysis.rounds).build("models", "Models"));
        if (!analysis.underRunnerUp.isEmpty()) {
            result.add(models(analysis, analysis.underRunnerUp)
                    .build("models_under_runner_up", "The same steps under the runner-up for detection"));
        }
        result.add(tests(analysis));
    }

    private static Table.Builder<Row> start(List<Row> rows, String key, String label) {
        return new Table.Builder<>(rows).text(key, label, Row::group).text("station", "At", Row::to);
    }

    private static Table.Builder<Row> chance(Table.Builder<Row> table, String label) {
        Predicate<Chance> estimated = chance -> chance.basis() != Chance.Basis.FIXED;
        return table.column(
                        "value",
                        label,
                        Format.RATIO,
                        row -> row.chance().map(Chance::value).orElse(null))
                .column(
                        "se",
                        "SE",
                        Format.RATIO,
                        row -> row.chance()
                                .filter(Chance::hasSe)
                                .map(Chance::se)
                                .orElse(null))
                .column(
                        "lower",
                        "95% from",
                        Format.RATIO,
                        row -> row.chance().filter(estimated).map(Chance::lower).orElse(null))
                .column(
                        "upper",
                        "to",
                        Format.RATIO,
                        row -> row.chance().filter(estimated).map(Chance::upper).orElse(null))
                .text("note", "Note", SurvivalTables::note);
    }

    private static String note(Row row) {
        String basis = row.chance()
                .map(chance -> switch (chance.basis()) {
                    case WALD, AVERAGED -> "";
                    case PROFILE, BOUNDARY, FIXED -> Text.code(chance.basis());
                })
                .orElse("not estimable");
        return Stream.of(row.note(), basis).filter(part -> !part.isEmpty()).collect(Collectors.joining("; "));
    }

    private static Table coefficients(Inference best) {
        return new Table.Builder<>(best.coefficients())
                .text("parameter", "Of", each -> Text.code(each.parameter()))
                .text("term", "Term", Inference.Coefficient::term)
                .column("value", "Estimate", Format.RATIO, Inference.Coefficient::value)
                .column("se", "SE", Format.RATIO, Inference.Coefficient::se)
                .column("lower", "95% from", Format.RATIO, each -> limit(each, -1))
                .column("upper", "to", Format.RATIO, each -> limit(each, 1))
                .text("note", "Note", Inference.Coefficient::note)
                .build("coefficients", "Coefficients of " + best.fit().model() + ", on the logit scale");
    }

    private static @Nullable Double limit(Inference.Coefficient coefficient, int side) {
        Double value = coefficient.value();
        Double se = coefficient.se();
        return value == null || se == null ? null : value + side * Estimate.Z * se;
    }

    private record Listed(Round round, Ranked ranked) {
        Fit fit() {
            return ranked.fit();
        }
    }

    private static Table.Builder<Listed> models(Analysis analysis, List<Round> rounds) {
        boolean stepped = !analysis.settings.steps().isEmpty();
        return new Table.Builder<>(rounds.stream()
                        .flatMap(round -> round.ranking().stream().map(ranked -> new Listed(round, ranked)))
                        .toList())
                .optionalColumn("step", "Step", Format.TEXT, each -> stepped ? each.round.name() : null)
                .text("phi", "phi", each -> each.fit().model().phi().toString())
                .text("p", "p", each -> each.fit().model().p().toString())
                .count("estimable", "Estimable", each -> each.fit().rank())
                .count("columns", "Columns", each -> each.fit().columns())
                .decimal("neg2lnl", "-2lnL", each -> each.fit().neg2lnL())
                .decimal("qaicc", analysis.criterion.name(), each -> finite(each.ranked.score()))
                .decimal("delta", "Delta", each -> finite(each.ranked.delta()))
                .column("weight", "Weight", Format.RATIO, each -> each.ranked.weight())
                .count("boundaries", "At 0 or 1", each -> analysis.boundaries(each.fit()))
                .text(
                        "note",
                        "Note",
                        each -> !each.fit().optimum().converged()
                                ? "not converged"
                                : !stepped || !each.round.carried().contains(each.ranked)
                                        ? ""
                                        : each.round.reason() == null ? "kept" : "chosen");
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    private static Table tests(Analysis analysis) {
        record Line(String group, String test, GoodnessOfFit.Statistic statistic) {}
        List<Line> lines = new ArrayList<>();
        analysis.tests.forEach((group, components) -> components.forEach((component, statistic) -> {
            if (statistic.df() > 0) {
                lines.add(new Line(group.name(), component.label, statistic));
            }
        }));
        return new Table.Builder<>(lines)
                .text("group", "Group", Line::group)
                .text("test", "Test", Line::test)
                .decimal("chi2", "Chi-square", line -> line.statistic.chiSquare())
                .count("df", "df", line -> line.statistic.df())
                .column("p", "P", Format.P_VALUE, line -> line.statistic.p())
                .build("goodness_of_fit", "Goodness of fit of the general model");
    }
}
