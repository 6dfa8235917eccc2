package riffle.estimates.passage;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.trap.HatcheryRelease;

/** Adds to a result the residence and survival of the clipped groups, and the run's wild and hatchery parts. */
final class HatcheryFates {
    /** What one draw of the passage gives. */
    private record Split(Residence residence, double total, double byPool, double bySurvival) {}

    private final TrapYear year;
    private final List<HatcheryRelease> clipped;
    private final boolean evenly;

    HatcheryFates(TrapYear year, PassageSettings settings) {
        this.year = year;
        this.clipped = year.hatcheryLetGo().stream()
                .filter(group -> group.clipped() > 0)
                .sorted(Comparator.comparing(HatcheryRelease::end))
                .toList();
        DailyEffort effort = year.effort();
        int entered = clipped.isEmpty()
                ? 0
                : Math.min(effort.days, effort.day(clipped.get(0).end()));
        boolean cameEarly = IntStream.range(0, entered)
                        .mapToDouble(day -> effort.expanded.clipped[day])
                        .sum()
                > 0.02 * effort.expanded.clippedTotal();
        this.evenly = settings.enterEvenly() || cameEarly;
    }

    /** Empty where there are no clips to follow, or too many passed. */
    private Optional<Residence> residence(Daily passage) {
        return clipped.isEmpty() || passage.clippedTotal() <= 0
                ? Optional.empty()
                : Residence.solved(clipped, year.effort(), passage.clipped, evenly);
    }

    /** Returns each day's hatchery passage, if there is a solution. */
    Optional<double[]> addTo(Result.Builder result, EffortDisplay display, DailyPassage passage, long seed) {
        boolean unsolved = !passage.fromClips && residence(passage.daily).isEmpty();
        if (unsolved) {
            result.warn("The survival of hatchery fish has no solution: "
                    + Format.COUNT.show(passage.daily.clippedTotal()) + " clipped fish are estimated to have passed ("
                    + passage.method().inSentence() + "), and only " + Format.COUNT.show(year.clipsReleased())
                    + " were released. Nearly all survived, the efficiency is too low, or a release is missing.");
        }
        boolean assumed = unsolved || passage.fromClips;
        Daily daily = assumed && passage.daily.clippedTotal() > 0 ? allSurviving(passage.daily) : passage.daily;
        Optional<Split> found = split(daily);
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Split split = found.get();
        Noise noise = Noise.seeded(seed);
        List<Split> draws = Stream.generate(() -> passage.bootstrap.apply(noise))
                .limit(DailyPassage.DRAWS)
                // A draw in which too many pass is one in which none died.
                .flatMap(draw ->
                        split(assumed || draw.clippedTotal() > year.clipsReleased() ? allSurviving(draw) : draw)
                                .stream())
                .toList();
        if (assumed) {
            addAssumed(result, split, draws);
        } else {
            addMeasured(result, split, draws);
        }
        result.add(table(split, draws, assumed));
        result.explain("Residence time follows each clipped group as a pool above the trap, entering "
                + (evenly ? "evenly over its release" : "on the last day of its release")
                + ". Each day a constant share dies, and the clipped passage ("
                + passage.method().inSentence() + ") is shared among the pools by their size."
                + (assumed
                        ? ""
                        : " The split by pool share gives wild fish the same mortality and the same chance of leaving each day. The split by survival fits a line to "
                                + Format.counted(clipped.size(), "group's", "groups'")
                                + " survival on date of release, and applies it to every release.")
                + " The limits allow for error in the passage, and not in those assumptions.");
        double[] hatchery = WildAndHatchery.byPoolShare(
                year.hatcheryLetGo(), year.effort(), daily, split.residence().mortality, evenly);
        result.add(display.origins(daily, hatchery));
        return Optional.of(hatchery);
    }

    private Daily allSurviving(Daily passage) {
        double factor = year.clipsReleased() / passage.clippedTotal();
        return passage.times(day -> factor);
    }

    private void addAssumed(Result.Builder result, Split split, List<Split> draws) {
        long released = year.hatcheryLetGo().stream()
                .mapToLong(HatcheryRelease::released)
                .sum();
        if (split.total() > released) {
            result.add(estimate(
                    "wild",
                    "Wild fish, if every hatchery fish survived",
                    Format.COUNT,
                    split,
                    draws,
                    each -> Math.max(0, each.total() - released)));
        }
        result.warn("The wild run and the residence times take every hatchery fish to have reached the trap."
                + " If a tenth died, the wild run is a ninth too high."
                + (year.usableTrials().isEmpty() ? " Survival can be measured only with efficiency trials." : ""));
    }

    private void addMeasured(Result.Builder result, Split split, List<Split> draws) {
        result.add(estimate(
                "wild", "Wild fish, by pool share", Format.COUNT, split, draws, each -> each.total() - each.byPool()));
        result.add(estimate("hatchery", "Hatchery fish, by pool share", Format.COUNT, split, draws, Split::byPool));
        result.add(estimate(
                "wild_by_survival",
                "Wild fish, by survival on release date",
                Format.COUNT,
                split,
                draws,
                each -> Math.max(0, each.total() - each.bySurvival())));
        result.add(estimate(
                "hatchery_by_survival",
                "Hatchery fish, by survival on release date",
                Format.COUNT,
                split,
                draws,
                Split::bySurvival));
        result.add(estimate(
                "daily_survival",
                "Daily survival of clipped fish",
                Format.FINE_PERCENT,
                split,
                draws,
                each -> 1 - each.residence().mortality));
        Estimate.Uncertainty apart = uncertainty(split, draws, each -> each.byPool() - each.bySurvival());
        if ((apart.lower() > 0 || apart.upper() < 0)
                && Math.abs(split.byPool() - split.bySurvival()) > 0.1 * split.total()) {
            result.warn(
                    "The two ways of telling wild from hatchery fish disagree. The split by pool share fails where wild fish leave at another time than hatchery fish.");
        }
        if (split.bySurvival() > split.total()) {
            result.warn(
                    "The hatchery fish expected to survive outnumber the whole run's estimate, so the wild run by survival is shown as 0. One of the two is wrong.");
        }
    }

    private Optional<Split> split(Daily passage) {
        return residence(passage)
                .filter(residence -> residence.mortality < 0.99)
                .map(residence -> new Split(
                        residence,
                        passage.total() + year.marksInRun,
                        Daily.sum(WildAndHatchery.byPoolShare(
                                year.hatcheryLetGo(), year.effort(), passage, residence.mortality, evenly)),
                        WildAndHatchery.bySurvival(year.site, year.hatcheryLetGo(), residence.fates)));
    }

    private Table table(Split split, List<Split> draws, boolean survivalAssumed) {
        Function<Integer, Residence.Fate> fate = split.residence().fates::get;
        BiFunction<Integer, ToDoubleFunction<Residence.Fate>, Estimate.Uncertainty> limits = (g, part) -> uncertainty(
                split, draws, each -> part.applyAsDouble(each.residence().fates.get(g)));
        return new Table.Builder<>(IntStream.range(0, clipped.size()).boxed().toList())
                .text(
                        "group",
                        "Released at",
                        g -> requireNonNullElse(clipped.get(g).place(), "Group " + (g + 1)))
                .date("end", "Last day", g -> clipped.get(g).end())
                .count("clipped", "Clipped", g -> clipped.get(g).clipped())
                .optionalColumn(
                        "survival",
                        "Survival",
                        Format.PERCENT,
                        g -> survivalAssumed ? null : fate.apply(g).survival())
                .optionalColumn(
                        "survival_lower",
                        "Lower 95%",
                        Format.PERCENT,
                        g -> survivalAssumed
                                ? null
                                : limits.apply(g, Residence.Fate::survival).lower())
                .optionalColumn(
                        "survival_upper",
                        "Upper 95%",
                        Format.PERCENT,
                        g -> survivalAssumed
                                ? null
                                : limits.apply(g, Residence.Fate::survival).upper())
                .decimal("residence_days", "Mean days", g -> fate.apply(g).meanDays())
                .decimal(
                        "residence_lower",
                        "Lower 95%",
                        g -> limits.apply(g, Residence.Fate::meanDays).lower())
                .decimal(
                        "residence_upper",
                        "Upper 95%",
                        g -> limits.apply(g, Residence.Fate::meanDays).upper())
                .decimal("travel_days", "Days of survivors", g -> fate.apply(g).travelDays())
                .optionalColumn("km_per_day", "km a day", Format.DECIMAL, g -> {
                    Double km = clipped.get(g).kmAboveTrap();
                    return km == null || fate.apply(g).meanDays() <= 0
                            ? null
                            : km / fate.apply(g).meanDays();
                })
                .build("residence", "Residence and survival of clipped groups");
    }

    private static Estimate estimate(
            String key, String label, Format format, Split split, List<Split> draws, ToDoubleFunction<Split> part) {
        return new Estimate(key, label, format, part.applyAsDouble(split), uncertainty(split, draws, part));
    }

    private static Estimate.Uncertainty uncertainty(Split split, List<Split> draws, ToDoubleFunction<Split> part) {
        double[] values = Stream.concat(Stream.of(split), draws.stream())
                .mapToDouble(part)
                .toArray();
        return new Estimate.Uncertainty(
                Math.sqrt(StatUtils.variance(values)),
                Math.min(values[0], StatUtils.percentile(values, 2.5)),
                Math.max(values[0], StatUtils.percentile(values, 97.5)));
    }
}
