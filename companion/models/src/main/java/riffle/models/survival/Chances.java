package riffle.models.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import riffle.models.formula.Covariate;

/**
 * The probabilities that are reported: each group's survival and detection, between the stations that listened for that
 * group.
 */
final class Chances {
    /**
     * @param group a group's name, or a rearing type's
     * @param km from release, where distances are known
     * @param chance empty where it is not estimable
     */
    record Row(
            String group,
            String from,
            String to,
            int occasion,
            @Nullable Double km,
            long detected,
            Optional<Chance> chance,
            String note) {}

    final List<Row> survival = new ArrayList<>();
    final List<Row> detection = new ArrayList<>();
    final List<Row> survivorship = new ArrayList<>();

    /** Survivorship of all wild and of all hatchery fish, where either is made of several groups. */
    final List<Row> byRearing = new ArrayList<>();

    /** Whether some last segment is given only as its product with detection. */
    boolean confounded;

    private final Analysis analysis;
    private final Histories histories;
    private final Vocabulary names;

    Chances(Analysis analysis, DoubleConsumer progress) {
        this.analysis = analysis;
        this.histories = analysis.histories;
        this.names = new Vocabulary(histories, Parameter.PHI);
        for (int i = 0; i < analysis.groups.size(); i++) {
            add(analysis.groups.get(i));
            progress.accept((i + 1.0) / analysis.groups.size());
        }
        if (names.has("HW")) {
            addByRearing(names.covariate("HW"));
        }
    }

    /** The occasions after a group's release at which it could be detected. */
    static List<Integer> listening(Analysis analysis, Group group) {
        return IntStream.range(group.first() + 1, analysis.histories.occasions())
                .filter(occasion -> analysis.fixedCells.value(Parameter.P, group.example(occasion), occasion - 1) != 0)
                .boxed()
                .toList();
    }

    private void add(Group group) {
        List<Integer> stations = listening(analysis, group);
        List<History> fish = group.fish();
        Optional<Covariate> distance =
                names.has("dist") ? names.find("dist").filter(dist -> !dist.isFactor()) : Optional.empty();
        Optional<Covariate> split = histories.column(StudyHistories.SPLIT).filter(Covariate::isFactor);
        int from = group.first();
        int farthest = fish.stream()
                .filter(each -> each.last() > each.first())
                .mapToInt(History::last)
                .max()
                .orElse(from);
        // Beyond the last detection, a segment that cannot be told leaves nothing to say of survivorship.
        boolean lostTrack = false;
        for (int to : stations) {
            Double km = distance.map(dist -> IntStream.range(group.first(), to)
                            .mapToDouble(step -> group.value(dist, step))
                            .sum())
                    .orElse(null);
            long detected = detected(fish, to);
            Route segment = Route.survival(group, from, to);
            Optional<Chance> lives = analysis.estimates.of(segment);
            String note = to - from > 1 ? "spans " + (to - from) + " segments" : "";
            lostTrack |= to > farthest && lives.isEmpty();
            boolean last = to == stations.get(stations.size() - 1);
            if (lives.isEmpty() && (last || to == farthest)) {
                lives = analysis.estimates.of(segment.andHeard());
                confounded |= last && lives.isPresent();
                note = lives.isPresent() ? "survival × detection" : note;
            }
            String here = histories.occasion(to);
            String start = from == group.first() && histories.named() ? "release" : histories.occasion(from);
            survival.add(new Row(group.name(), start, here, to, km, detected, lives, note));
            detection.add(new Row(
                    group.name(),
                    start,
                    here,
                    to,
                    km,
                    detected,
                    analysis.estimates.of(Route.detection(group, to)),
                    split.filter(route -> group.value(route, to - 1) > 0).isPresent() ? "this route × detection" : ""));
            survivorship.add(new Row(
                    group.name(),
                    start,
                    here,
                    to,
                    km,
                    detected,
                    lostTrack ? Optional.empty() : analysis.estimates.of(Route.survival(group, group.first(), to)),
                    ""));
            from = to;
        }
    }

    private void addByRearing(Covariate rearing) {
        Map<String, List<Group>> kinds = new TreeMap<>(Comparator.reverseOrder());
        for (Group group : analysis.groups) {
            String level = rearing.level(group.example());
            if (!level.matches("(?i)[hw].*")
                    || Arrays.stream(group.members())
                            .anyMatch(fish -> !rearing.level(fish).equals(level))) {
                return;
            }
            kinds.computeIfAbsent(level.matches("(?i)h.*") ? "hatchery" : "wild", unused -> new ArrayList<>())
                    .add(group);
        }
        if (kinds.size() == analysis.groups.size()
                || analysis.groups.stream().anyMatch(group -> kinds.containsKey(group.name()))) {
            return;
        }
        kinds.forEach((kind, groups) -> {
            for (int to : listening(analysis, groups.get(0))) {
                if (groups.stream().allMatch(group -> listening(analysis, group).contains(to))) {
                    byRearing.add(new Row(
                            kind,
                            "release",
                            histories.occasion(to),
                            to,
                            null,
                            groups.stream()
                                    .mapToLong(group -> detected(group.fish(), to))
                                    .sum(),
                            analysis.estimates.meanOf(groups.stream()
                                    .map(group -> Route.survival(group, group.first(), to))
                                    .toList()),
                            ""));
                }
            }
        });
    }

    private static long detected(List<History> fish, int occasion) {
        return fish.stream()
                .filter(each -> each.first() < occasion && each.seen(occasion))
                .mapToLong(History::count)
                .sum();
    }
}
