package riffle.models.survival;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.models.formula.Formula;
import riffle.models.survival.Criterion.Ranked;

/** Fits sets of models and ranks them: one set, or a sequence in which each step carries its best on to the next. */
final class Selection {
    /** A second model this close to the best is carried on too. */
    private static final double NEARLY_TIED = 2;

    /** {@code carried} begins with the winner. */
    record Round(
            String name,
            List<Ranked> ranking,
            List<Ranked> carried,
            @Nullable String reason) {
        Fit winner() {
            return carried.get(0).fit();
        }
    }

    private final Histories histories;
    private final FixedCells fixedCells;
    private final Criterion criterion;
    private final Map<Model, Fit> fits = new HashMap<>();

    Selection(Histories histories, FixedCells fixedCells, Criterion criterion) {
        this.histories = histories;
        this.fixedCells = fixedCells;
        this.criterion = criterion;
    }

    /** Where groups share detection, each that has a way round a station gets its own term there. */
    Fit fit(Model model) {
        boolean split = histories.headings().contains(StudyHistories.SPLIT)
                && Stream.of("G", "group", StudyHistories.SPLIT).noneMatch(model.p()::mentions);
        return fits.computeIfAbsent(
                split ? new Model(model.phi(), model.p().updated(". + " + StudyHistories.SPLIT)) : model,
                whole -> new Fit(whole, histories, fixedCells));
    }

    /** A model that only respells an earlier one is left out, since it would double that one's weight. */
    Round among(String name, List<Model> models, DoubleConsumer progress) {
        List<Fit> distinct = new ArrayList<>();
        for (int i = 0; i < models.size(); i++) {
            Fit fit = fit(models.get(i));
            if (distinct.stream().noneMatch(earlier -> earlier.model().equals(fit.model()))) {
                distinct.add(fit);
            }
            progress.accept((i + 1.0) / models.size());
        }
        List<Ranked> ranking = criterion.rank(distinct);
        return new Round(name, ranking, ranking.subList(0, 1), null);
    }

    List<Round> inSteps(Model start, List<Step> steps, DoubleConsumer progress) {
        List<Round> rounds = new ArrayList<>();
        List<Model> carried = List.of(start);
        for (Step step : steps) {
            List<Model> from = carried;
            List<Ranked> ranking = among(
                            step.name(),
                            from.stream()
                                    .flatMap(model ->
                                            step.formulas().stream().map(formula -> step.applied(formula, model)))
                                    .toList(),
                            share -> progress.accept((rounds.size() + share) / steps.size()))
                    .ranking();
            String choice = step.choice();
            List<Ranked> onward = choice == null
                    ? ranking.stream()
                            .filter(ranked -> ranked.delta() < NEARLY_TIED)
                            .limit(2)
                            .toList()
                    : ranking.stream()
                            .filter(ranked -> from.stream()
                                    .anyMatch(model -> fit(step.applied(choice, model))
                                            .model()
                                            .equals(ranked.fit().model())))
                            .limit(1)
                            .toList();
            rounds.add(new Round(step.name(), ranking, onward, choice == null ? null : step.reason()));
            carried = onward.stream().map(ranked -> ranked.fit().model()).toList();
        }
        return rounds;
    }

    /** The steps after the last that varies detection, taken again under its runner-up. Empty where there are none. */
    List<Round> underRunnerUp(List<Round> rounds, List<Step> steps, DoubleConsumer progress) {
        int last = IntStream.range(0, steps.size())
                .filter(i -> steps.get(i).varies() == Parameter.P)
                .max()
                .orElse(-1);
        if (last < 0) {
            return List.of();
        }
        Formula won = rounds.get(rounds.size() - 1).winner().model().p();
        return rounds.get(last).ranking().stream()
                .map(ranked -> ranked.fit().model())
                .filter(model -> !model.p().equals(won))
                .findFirst()
                .map(model -> inSteps(model, steps.subList(last + 1, steps.size()), progress))
                .orElse(List.of());
    }
}
