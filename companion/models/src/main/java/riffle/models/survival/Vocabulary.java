package riffle.models.survival;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.models.formula.Covariate;
import riffle.models.formula.Scope;
import riffle.models.formula.Subject;
import riffle.models.formula.Variable;
import riffle.protocol.record.BadInputException;

/** The names that a formula for survival or for detection may use: those built in, the data's columns, and what follows from them. */
final class Vocabulary implements Scope {
    private static final List<String> STEPS = List.of("time", "seg", "segment", "reach", "s", "station");

    private final Histories histories;
    private final Parameter parameter;

    Vocabulary(Histories histories, Parameter parameter) {
        this.histories = histories;
        this.parameter = parameter;
    }

    @Override
    public Covariate covariate(String name) {
        return find(name)
                .orElseThrow(() -> new BadInputException("A formula names \"" + name
                        + "\", which is not in the data. The names are: "
                        + Stream.concat(
                                        Stream.of("time (or seg, or s)", "Time", "cohort", "Mi"),
                                        Stream.concat(
                                                histories.headings().stream(),
                                                Stream.of("G", "HW", "FL", "K").filter(this::has)))
                                .distinct()
                                .collect(Collectors.joining(", "))
                        + "."));
    }

    @Override
    public void each(Variable.Reading reading, boolean steady, Weighted taker) {
        for (int i = 0; i < histories.fish().size(); i++) {
            History fish = histories.fish().get(i);
            for (int step = steady ? 0 : fish.first(); step < (steady ? 1 : histories.steps()); step++) {
                taker.take(reading.of(Subject.fish(i), step), fish.count());
            }
        }
    }

    /** Whether every fish has a usable value of it. */
    boolean has(String name) {
        try {
            return find(name).isPresent();
        } catch (BadInputException incomplete) {
            return false;
        }
    }

    Optional<Covariate> find(String name) {
        if (STEPS.contains(name)) {
            // MARK numbers detection by its occasion, from 2.
            int from = name.equals("time") && parameter == Parameter.P ? 2 : 1;
            List<String> levels = IntStream.range(0, histories.steps())
                    .mapToObj(step -> histories.named() ? histories.occasion(step + 1) : String.valueOf(step + from))
                    .toList();
            return Optional.of(new Covariate(name, levels, false, (fish, step) -> step));
        }
        if (name.equals("Time")) {
            return Optional.of(Covariate.varying(name, (fish, step) -> step));
        }
        return histories.column(name).or(() -> derived(name)).or(() -> numbered(name));
    }

    private Optional<Covariate> derived(String name) {
        return switch (name) {
            case "G" -> histories.column("group");
            case "cohort" ->
                Optional.of(Covariate.factor(
                        name,
                        histories.fish().stream()
                                .map(fish -> String.valueOf(fish.first() + 1))
                                .toList()));
            case "Mi" -> Optional.of(firstSegment(name, fish -> true));
            case "Mi_H", "Mi_W" ->
                find("HW")
                        .map(rearing ->
                                firstSegment(name, fish -> rearing.level(fish).regionMatches(true, 0, name, 3, 1)));
            case "HW" -> histories.column("rearing", "origin").filter(Covariate::isFactor);
            case "FL" ->
                histories
                        .column("fork_length_mm", "fork_length", "length_mm", "total_length_mm", "length")
                        .filter(length -> !length.isFactor());
            case "K", "k" ->
                find("FL")
                        .flatMap(length -> histories
                                .column("weight_g", "mass_g", "weight", "mass")
                                .filter(weight -> !weight.isFactor() && !length.isFactor())
                                .map(weight -> new Covariate(
                                        name,
                                        List.of(),
                                        true,
                                        (fish, step) -> 1e5 * weight.at(fish, 0) / Math.pow(length.at(fish, 0), 3))));
            default -> Optional.empty();
        };
    }

    private Covariate firstSegment(String name, IntPredicate which) {
        return Covariate.varying(
                name, (fish, step) -> step == histories.fish().get(fish).first() && which.test(fish) ? 1 : 0);
    }

    /** As in RMark, columns flow1, flow2 and so on make one covariate. For detection they may be numbered from 2. */
    private Optional<Covariate> numbered(String name) {
        int from = parameter == Parameter.P
                        && histories.heading(name + histories.occasions()).isPresent()
                ? 2
                : 1;
        List<Covariate> byStep = IntStream.range(0, histories.steps())
                .mapToObj(step -> histories.column(name + (step + from)))
                .flatMap(Optional::stream)
                .filter(column -> !column.isFactor())
                .toList();
        return byStep.size() < histories.steps()
                ? Optional.empty()
                : Optional.of(
                        Covariate.varying(name, (fish, step) -> byStep.get(step).at(fish, step)));
    }
}
