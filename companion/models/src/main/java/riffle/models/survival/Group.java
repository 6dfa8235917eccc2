package riffle.models.survival;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.models.formula.Covariate;
import riffle.models.formula.Subject;

/**
 * Fish that are tested and reported together. As a subject it is their mean fish, released with the earliest of them.
 */
final class Group implements Subject {
    private final String name;
    private final Histories histories;
    private final int[] members;
    private final int[] earliest;
    private final Map<List<Object>, Double> means = new HashMap<>();

    private Group(String name, Histories histories, int[] members) {
        this.name = name;
        this.histories = histories;
        this.members = members;
        int first = Arrays.stream(members)
                .map(i -> histories.fish().get(i).first())
                .min()
                .orElseThrow();
        this.earliest = Arrays.stream(members)
                .filter(i -> histories.fish().get(i).first() == first)
                .toArray();
    }

    /** A group for each combination of levels. A factor that parts no fish further stays out of the names. */
    static List<Group> by(List<Covariate> factors, Histories histories) {
        List<Group> groups = List.of(new Group(
                "", histories, IntStream.range(0, histories.fish().size()).toArray()));
        for (Covariate factor : factors) {
            List<Group> parted =
                    groups.stream().flatMap(group -> group.parted(factor)).toList();
            groups = parted.size() > groups.size() ? parted : groups;
        }
        return groups;
    }

    private Stream<Group> parted(Covariate factor) {
        return Arrays.stream(members)
                .boxed()
                .collect(Collectors.groupingBy(fish -> (int) factor.at(fish, 0), TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(level -> new Group(
                        (name + " " + factor.levels().get(level.getKey())).strip(),
                        histories,
                        level.getValue().stream().mapToInt(Integer::intValue).toArray()));
    }

    String name() {
        return name.isEmpty() ? "All" : name;
    }

    int[] members() {
        return members.clone();
    }

    List<History> fish() {
        return Arrays.stream(members).mapToObj(histories.fish()::get).toList();
    }

    long size() {
        return Arrays.stream(members)
                .mapToLong(i -> histories.fish().get(i).count())
                .sum();
    }

    /** One of the earliest fish, which has the group's levels and fixed cells. */
    int example() {
        return earliest[0];
    }

    /** The same, unless it has a dot at that occasion and another of the group's fish has none. */
    int example(int occasion) {
        if (!histories.fish().get(example()).unsampled(occasion)) {
            return example();
        }
        return Arrays.stream(members)
                .filter(i -> histories.fish().get(i).first() < occasion
                        && !histories.fish().get(i).unsampled(occasion))
                .findFirst()
                .orElse(example());
    }

    int first() {
        return histories.fish().get(example()).first();
    }

    @Override
    public double value(Covariate covariate, int step) {
        double example = covariate.at(example(), step);
        if (covariate.isFactor()) {
            return example;
        }
        return means.computeIfAbsent(List.of(covariate, covariate.steady() ? 0 : step), unused -> {
            // Summed as differences, so that a value they all share comes back exactly.
            double sum = 0;
            double count = 0;
            for (int fish : covariate.steady() ? members : earliest) {
                double weight = (double) histories.fish().get(fish).count();
                sum += weight * (covariate.at(fish, step) - example);
                count += weight;
            }
            return example + sum / count;
        });
    }
}
