package riffle.models.survival;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.telemetry.Arrivals;
import riffle.estimates.telemetry.Course;
import riffle.estimates.telemetry.Gauge;
import riffle.estimates.telemetry.ReleaseGroup;
import riffle.estimates.telemetry.TaggedFish;
import riffle.estimates.telemetry.Tracks;
import riffle.models.formula.Covariate;
import riffle.protocol.record.BadInputException;

/** Turns a study's tracks into histories, with the covariates of its fish, groups, segments and rivers. */
final class StudyHistories {
    /** A factor with a level for each group and station that some of the group went round. */
    static final String SPLIT = "split";

    static final String LEVEL = "lev_";
    static final String DISTANCE_IN = "dist_";

    /** A value for a group at a step. */
    @FunctionalInterface
    private interface ByGroup {
        double at(int group, int step);
    }

    private final Tracks tracks;
    private final Set<String> residuals;
    private final Course course;
    private final List<ReleaseGroup> groups;
    private final List<Integer> stations;
    private final List<TaggedFish> fish;
    private final int[] groupOf;

    /** By group and step; null above the group's release. */
    private final @Nullable Arrivals[][] arrivals;

    private Histories histories;

    /** {@code residuals} has the tags of fish that seem not to have migrated. */
    StudyHistories(Tracks tracks, Surveys surveys, Set<String> residuals) {
        this.residuals = residuals;
        this.tracks = tracks;
        course = tracks.study().course();
        groups = tracks.groups();
        stations = tracks.occasions();
        fish = groups.stream().flatMap(group -> group.fish().stream()).toList();
        groupOf = IntStream.range(0, groups.size())
                .flatMap(g -> groups.get(g).fish().stream().mapToInt(each -> g))
                .toArray();
        arrivals = new Arrivals[groups.size()][stations.size()];
        List<String> names = groups.stream().map(ReleaseGroup::name).toList();
        for (Arrivals at : tracks.arrivals()) {
            if (stations.contains(at.station())) {
                arrivals[names.indexOf(at.group().name())][stations.indexOf(at.station())] = at;
            }
        }
        histories = Histories.of(
                        fish.stream()
                                .map(each ->
                                        new History(tracks.history(tracks.of(each), stations), 1, "Tag " + each.tag()))
                                .toList(),
                        columns())
                .named(Stream.concat(Stream.of("(release)"), stations.stream().map(course.stations()::get))
                        .toList())
                .without((index, occasion) -> {
                    Arrivals at = arrivals[groupOf[index]][occasion - 1];
                    return at != null && !at.listening();
                });
        addDistances(surveys.predators());
        surveys.gauges().forEach(this::addGauge);
        addSplits();
    }

    Histories histories() {
        return histories;
    }

    /** The station of an occasion after the first. */
    int station(int occasion) {
        return stations.get(occasion - 1);
    }

    static String name(Gauge gauge) {
        return (gauge.measure() == Gauge.Measure.LEVEL ? LEVEL : "flow_") + word(gauge.habitat());
    }

    private static String word(String habitat) {
        return habitat.isEmpty() ? "river" : habitat.replaceAll("[^\\p{L}\\p{N}]+", "_");
    }

    private Map<String, Supplier<List<String>>> columns() {
        Map<String, Supplier<List<String>>> columns = new LinkedHashMap<>();
        BiConsumer<String, IntFunction<String>> column = (name, cell) -> columns.putIfAbsent(
                name, () -> IntStream.range(0, fish.size()).mapToObj(cell).toList());
        column.accept("G", i -> groups.get(groupOf[i]).name());
        if (fish.stream().anyMatch(each -> each.rearing() != null)) {
            column.accept(
                    "HW",
                    i -> Optional.ofNullable(fish.get(i).rearing())
                            .map(rearing -> rearing.name().substring(0, 1))
                            .orElse(""));
        }
        fish.stream()
                .flatMap(each -> each.traits().keySet().stream())
                .distinct()
                .forEach(trait -> column.accept(trait, i -> fish.get(i).traits().getOrDefault(trait, "")));
        column.accept("year", i -> String.valueOf(groups.get(groupOf[i]).year()));
        // Counted from the group's own year, so that it runs on past New Year.
        column.accept(
                "RDate",
                i -> String.valueOf(1
                        + ChronoUnit.DAYS.between(
                                LocalDate.ofYearDay(groups.get(groupOf[i]).year(), 1),
                                LocalDate.ofInstant(fish.get(i).released(), ZoneOffset.UTC))));
        if (fish.stream().anyMatch(each -> each.delaySeconds() != null)) {
            column.accept("delay", i -> Objects.toString(fish.get(i).delaySeconds(), ""));
        }
        return columns;
    }

    private void add(String name, ByGroup values) {
        histories = histories.with(name, () -> {
            double[][] table = table(values);
            return Covariate.varying(name, (index, step) -> table[groupOf[index]][step]);
        });
    }

    /** 0 above each group's release. */
    private double[][] table(ByGroup values) {
        double[][] table = new double[groups.size()][stations.size()];
        for (int g = 0; g < groups.size(); g++) {
            for (int step = 0; step < stations.size(); step++) {
                table[g][step] = arrivals[g][step] == null ? 0 : values.at(g, step);
            }
        }
        return table;
    }

    private void addDistances(List<PredatorCount> predators) {
        if (tracks.arrivals().stream().anyMatch(at -> at.km() == null)) {
            return;
        }
        add("dist", (g, step) -> km(g, step) - km(g, step - 1));
        Set<String> habitats = new LinkedHashSet<>();
        tracks.arrivals().forEach(at -> habitats.add(course.habitat(at.station())));
        for (String habitat : habitats.size() > 1 ? habitats : Set.<String>of()) {
            add(DISTANCE_IN + word(habitat), (g, step) -> lengthIn(habitat, g, step));
        }
        if (!predators.isEmpty()) {
            PredatorIndex index = PredatorIndex.of(predators);
            add("pred", (g, step) -> index.between(km(g, step - 1), km(g, step)));
            add("pred_smooth", (g, step) -> index.smoothed().between(km(g, step - 1), km(g, step)));
        }
    }

    /** Where a step ends, or the release site for a step above it. */
    private double km(int g, int step) {
        return step < 0 || arrivals[g][step] == null
                ? requireNonNull(groups.get(g).site().km())
                : course.km(stations.get(step)).orElseThrow();
    }

    /** The water down to a station is of that station's habitat, even if the station was left out. */
    private double lengthIn(String habitat, int g, int step) {
        double length = 0;
        double from = km(g, step - 1);
        int first = Math.max(
                course.station(groups.get(g).site().firstStation()), step == 0 ? 0 : stations.get(step - 1) + 1);
        for (int station = first; station <= stations.get(step); station++) {
            double to = course.km(station).orElseThrow();
            length += course.habitat(station).equals(habitat) ? to - from : 0;
            from = to;
        }
        return length;
    }

    private void addGauge(Gauge gauge) {
        add(name(gauge), (g, step) -> {
            Arrivals at = requireNonNull(arrivals[g][step]);
            if (!at.listening() || !course.habitat(at.station()).equals(gauge.habitat())) {
                return 0;
            }
            Instant time = meanArrival(g, step);
            return gauge.at(time)
                    .orElseThrow(() ->
                            new BadInputException("The gauge for " + name(gauge) + " has no reading within 3 days of "
                                    + time.truncatedTo(ChronoUnit.MINUTES) + ", when "
                                    + at.group().name() + " reached "
                                    + course.stations().get(at.station()) + "."));
        });
    }

    /** With no arrivals, it lies between those of the stations on either side by distance, or is that of the last above. */
    private Instant meanArrival(int g, int step) {
        IntFunction<Optional<Instant>> known =
                at -> Optional.ofNullable(arrivals[g][at]).flatMap(this::meanOfMigrants);
        int above = step;
        while (above >= 0 && arrivals[g][above] != null && known.apply(above).isEmpty()) {
            above--;
        }
        Instant before =
                (above < 0 ? Optional.<Instant>empty() : known.apply(above)).orElseGet(groups.get(g)::firstRelease);
        OptionalInt below = IntStream.range(step, stations.size())
                .filter(at -> known.apply(at).isPresent())
                .findFirst();
        if (above == step || below.isEmpty()) {
            return before;
        }
        int next = below.getAsInt();
        double share = histories.headings().contains("dist") && km(g, next) > km(g, above)
                ? (km(g, step) - km(g, above)) / (km(g, next) - km(g, above))
                : (double) (step - above) / (next - above);
        return before.plusMillis(Math.round(share
                * (double) Duration.between(before, known.apply(next).orElseThrow())
                        .toMillis()));
    }

    /** One residual heard weeks late would move the mean to a day on which no fish passed. */
    private Optional<Instant> meanOfMigrants(Arrivals at) {
        return at.group().fish().stream()
                .filter(each -> !residuals.contains(each.tag()))
                .flatMap(each -> tracks.of(each).arrival(at.station()).stream())
                .mapToLong(Instant::toEpochMilli)
                .average()
                .stream()
                .mapToObj(millis -> Instant.ofEpochMilli(Math.round(millis)))
                .findFirst();
    }

    private void addSplits() {
        List<String> levels = new ArrayList<>(List.of("none"));
        double[][] codes = table((g, step) -> {
            if (!splits(groups.get(g), stations.get(step))) {
                return 0;
            }
            levels.add(" " + groups.get(g).name() + " at " + course.stations().get(stations.get(step)));
            return levels.size() - 1;
        });
        if (levels.size() > 1) {
            histories = histories.with(
                    SPLIT, () -> new Covariate(SPLIT, levels, false, (index, step) -> codes[groupOf[index]][step]));
        }
    }

    private boolean splits(ReleaseGroup group, int station) {
        BitSet bypassing = new BitSet();
        for (int m = 0; m < course.moorings().size(); m++) {
            String bypasses = course.moorings().get(m).bypasses();
            bypassing.set(m, bypasses != null && course.station(bypasses) == station);
        }
        return !bypassing.isEmpty()
                && group.fish().stream()
                        .flatMap(each -> tracks.of(each).counted())
                        .anyMatch(stay -> bypassing.get(stay.mooring()));
    }
}
