package riffle.models.survival;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.models.formula.Covariate;
import riffle.models.formula.Formula;
import riffle.models.formula.Subject;
import riffle.models.formula.Term;
import riffle.models.formula.Variable;
import riffle.models.survival.GoodnessOfFit.Component;
import riffle.models.survival.Selection.Round;
import riffle.protocol.record.BadInputException;

/** Everything that is fitted and tested for one set of histories. */
final class Analysis {
    private static final int MOST_GROUPS = 200;

    /** The best models that together have this much weight are averaged. */
    private static final double WEIGHT_AVERAGED = 0.99;

    final Histories histories;
    final SurvivalSettings settings;
    final FixedCells fixedCells;
    final List<Group> groups;
    final Map<Group, Map<Component, GoodnessOfFit.Statistic>> tests = new LinkedHashMap<>();
    final @Nullable Overdispersion overdispersion;
    final Criterion criterion;
    final Selection selection;
    final List<Round> rounds;
    final List<Round> underRunnerUp;
    final Averaged estimates;

    /** {@code progress} gives what to tell the share done of each named stage. */
    Analysis(Histories given, SurvivalSettings settings, Function<String, DoubleConsumer> progress) {
        this.settings = settings;
        histories = prepared(given, settings);
        if (histories.fish().stream().allMatch(fish -> fish.first() == fish.last())) {
            throw new BadInputException(
                    "No fish was detected after its release, so survival cannot be told from detection.");
        }
        fixedCells = new FixedCells(histories, settings.fixed());
        DefaultModels defaults = new DefaultModels(histories);
        List<Step> steps = settings.steps();
        List<Model> models = steps.isEmpty()
                ? crossed(
                        settings.phi().isEmpty() ? defaults.phi() : settings.phi(),
                        settings.p().isEmpty() ? defaults.p() : settings.p())
                : List.of(Model.of(
                        settings.phi().stream()
                                .findFirst()
                                .orElse(defaults.general().phi().toString()),
                        settings.p().stream()
                                .findFirst()
                                .orElse(defaults.general().p().toString())));
        groups = groups(Stream.concat(
                        models.stream(),
                        steps.stream()
                                .flatMap(step ->
                                        step.formulas().stream().map(formula -> step.applied(formula, models.get(0)))))
                .toList());
        groups.forEach(group -> tests.put(group, GoodnessOfFit.of(group.fish())));
        String cHat = requireNonNullElse(
                settings.cHat(), steps.isEmpty() && models.size() == 1 ? "1" : SurvivalSettings.BOOTSTRAP);
        overdispersion = cHat.equals(SurvivalSettings.BOOTSTRAP)
                ? Overdispersion.of(
                        histories,
                        fixedCells,
                        groups,
                        settings.runs(),
                        settings.seed(),
                        progress.apply("Bootstrapping"))
                : null;
        criterion = new Criterion(
                overdispersion == null ? Double.parseDouble(cHat) : overdispersion.cHat(),
                histories.sampleSize(),
                settings.byColumns());
        selection = new Selection(histories, fixedCells, criterion);
        rounds = steps.isEmpty()
                ? List.of(selection.among("Models", models, progress.apply("Fitting")))
                : selection.inSteps(models.get(0), steps, progress.apply("Fitting"));
        underRunnerUp = selection.underRunnerUp(rounds, steps, progress.apply("Checking"));
        estimates = averaged(last(), requireNonNullElse(settings.average(), steps.isEmpty()));
    }

    Round last() {
        return rounds.get(rounds.size() - 1);
    }

    GoodnessOfFit.Statistic test() {
        return tests.values().stream()
                .flatMap(components -> components.values().stream())
                .reduce(GoodnessOfFit.Statistic.NONE, GoodnessOfFit.Statistic::plus);
    }

    /** How many different cells of the groups' mean fish a fit puts at 0 or 1, of those that are estimable. */
    long boundaries(Fit fit) {
        double[] x = fit.optimum().x();
        return groups.stream()
                .flatMap(group -> IntStream.range(group.first(), histories.steps())
                        .boxed()
                        .flatMap(step ->
                                Stream.of(Route.survival(group, step, step + 1), Route.detection(group, step + 1))))
                .map(fit::product)
                .filter(cell ->
                        !cell.isFixed() && Chance.atEdge(cell.chance(x)) && fit.estimable(cell.direction(x.length)))
                .map(Product::identity)
                .distinct()
                .count();
    }

    /** Whether a variable differs among the fish of one group that were released together. */
    boolean individual(Variable variable) {
        for (Group group : groups) {
            Map<Integer, Subject> cohorts = new HashMap<>();
            for (int fish : group.members()) {
                int first = histories.fish().get(fish).first();
                Subject own = Subject.fish(fish);
                Subject other = cohorts.computeIfAbsent(first, unused -> own);
                for (int step = first; step < histories.steps(); step++) {
                    if (variable.reading().of(own, step) != variable.reading().of(other, step)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private Averaged averaged(Round round, boolean average) {
        List<Averaged.Member> members = new ArrayList<>();
        double weight = 0;
        for (Criterion.Ranked ranked :
                average ? round.ranking() : round.carried().subList(0, 1)) {
            if (weight < WEIGHT_AVERAGED) {
                members.add(new Averaged.Member(
                        new Inference(ranked.fit(), criterion.cHat(), settings.profile()),
                        average ? ranked.weight() : 1));
                weight += ranked.weight();
            }
        }
        return new Averaged(members);
    }

    private static List<Model> crossed(List<String> phi, List<String> p) {
        return phi.stream()
                .flatMap(one -> p.stream().map(other -> Model.of(one, other)))
                .distinct()
                .toList();
    }

    /** The groups given, parted further by any factor of the fish that a model or a fixed cell uses. */
    private List<Group> groups(List<Model> models) {
        List<Covariate> factors = new ArrayList<>(
                new Vocabulary(histories, Parameter.PHI).find("G").stream().toList());
        factors.addAll(fixedCells.factors());
        for (Parameter parameter : Parameter.values()) {
            models.stream()
                    .map(model -> parameter == Parameter.PHI ? model.phi() : model.p())
                    .distinct()
                    .flatMap(formula -> formula.bind(new Vocabulary(histories, parameter)).stream())
                    .flatMap(term -> term.parts().stream())
                    .map(Term.Part::variable)
                    .filter(Variable::steady)
                    .flatMap(variable -> variable.isFactor()
                            ? Stream.of(new Covariate(
                                    variable.label(),
                                    variable.levels(),
                                    true,
                                    (fish, step) -> variable.reading().of(Subject.fish(fish), 0)))
                            : variable.uses().stream().filter(Covariate::isFactor))
                    .forEach(factors::add);
        }
        for (Covariate factor : factors) {
            if (factor.levels().size() > MOST_GROUPS) {
                throw new BadInputException(factor.name() + " has "
                        + factor.levels().size() + " levels, and may have at most " + MOST_GROUPS + ".");
            }
        }
        return Group.by(factors, histories);
    }

    private static Histories prepared(Histories given, SurvivalSettings settings) {
        Histories histories = settings.occasions().isEmpty() ? given : given.named(settings.occasions());
        Vocabulary names = new Vocabulary(given, Parameter.PHI);
        for (Map.Entry<String, List<String>> covariate : settings.covariates().entrySet()) {
            Covariate bySegment = bySegment(covariate.getKey(), covariate.getValue(), given, names);
            histories = histories.with(covariate.getKey(), () -> bySegment);
        }
        if (settings.groups().isEmpty()) {
            return histories;
        }
        List<Variable> columns = settings.groups().stream()
                .map(name -> Formula.parse("factor(`" + name + "`)")
                        .bind(names)
                        .get(1)
                        .parts()
                        .get(0)
                        .variable())
                .toList();
        if (!columns.stream().allMatch(Variable::steady)) {
            throw new BadInputException("Groups are made from columns that have one value for each fish.");
        }
        Covariate group = Covariate.factor(
                "G",
                IntStream.range(0, given.fish().size())
                        .mapToObj(fish -> columns.stream()
                                .map(column -> column.levels()
                                        .get((int) column.reading().of(Subject.fish(fish), 0)))
                                .collect(Collectors.joining(" ")))
                        .toList());
        return histories.with("G", () -> group);
    }

    private static Covariate bySegment(String name, List<String> values, Histories histories, Vocabulary names) {
        if (values.size() != histories.steps()) {
            throw new BadInputException("The covariate " + name + " has " + values.size() + " values, and there are "
                    + histories.steps() + " segments.");
        }
        List<Covariate.Values> byStep = new ArrayList<>();
        for (String value : values) {
            if (Covariate.isNumber(value)) {
                double number = Double.parseDouble(value);
                byStep.add((fish, step) -> number);
            } else {
                byStep.add(names.find(value)
                        .filter(column -> !column.isFactor())
                        .orElseThrow(() -> new BadInputException("The covariate " + name + " has \"" + value
                                + "\", which is neither a number nor a column of numbers."))
                        .values());
            }
        }
        return Covariate.varying(name, (fish, step) -> byStep.get(step).at(fish, step));
    }
}
