package riffle.estimates.season;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.passage.FishingSet;
import riffle.protocol.trap.Site;

/**
 * What all of a site's gear would have caught on each day of a season, had it fished throughout.
 *
 * <p>The season is cut into spans at every start and end of a set, and at every start of a day. A span takes its rate
 * from the first of these that it has:
 *
 * <ol>
 *   <li>The traps that fished soundly in it: their catch over their effort. One trap is enough.
 *   <li>A trap that stopped. Its catch over its expected effort is averaged with the rate before and after, each
 *       weighted by its precision.
 *   <li>The straight line between the rates before and after.
 * </ol>
 *
 * The last two are never less than the fish that were really caught.
 */
final class FullCatch {
    /**
     * Fish that were filled in, and that share one error.
     *
     * @param fish by day, from {@code firstDay}
     * @param variance of the log of the true number over this one
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or printed, and its array is never changed.
    record Fill(int firstDay, double[] fish, double variance) {}

    /** The rate at each end of a gap is the mean over this many hours, or over more for a long gap. */
    private static final double SHORTEST_END = 24;

    private static final double LONGEST_END = 72;

    /** Beyond this, a log-normal with a mean of 1 is nearly always far below 1, which is no longer a useful error. */
    private static final double MOST_VARIANCE = 2;

    /** The error of taking traps that stop to have met half their fish, which is the same error all season. */
    private static final double STOPPED_VARIANCE = 0.04;

    private static final class Span {
        final double from;
        final double to;
        final int day;
        final List<Integer> sets = new ArrayList<>(2);
        Rate rate = Rate.NONE;

        /** The share of its time in which any trap fished. */
        double fished;

        Span(double from, double to, int day) {
            this.from = from;
            this.to = to;
            this.day = day;
        }

        double hours() {
            return to - from;
        }
    }

    final List<CountedSet> sets;
    final LocalDate first;
    final int days;
    final List<Fill> fills = new ArrayList<>();

    private final double[] powers;
    private final double[] caught;
    private final List<Span> spans = new ArrayList<>();
    private final RateScatter scatter;

    /** The fish that full effort would have caught in each set's time, whichever trap it was. */
    private final double[] duringSet;

    /** {@code sets} are by trap and then by time, and at least one of them fished. */
    FullCatch(Site site, List<CountedSet> sets, double[] powers) {
        this.sets = sets;
        this.powers = powers;
        caught = sets.stream().mapToDouble(CountedSet::caught).toArray();
        scatter = RateScatter.of(sets);
        List<FishingSet> counted = sets.stream()
                .filter(set -> set.share() > 0 || set.caught() > 0)
                .map(CountedSet::set)
                .toList();
        Instant from =
                Collections.min(counted, Comparator.comparing(FishingSet::from)).from();
        Instant to =
                Collections.max(counted, Comparator.comparing(FishingSet::to)).to();
        first = site.trapDay(from);
        days = (int) ChronoUnit.DAYS.between(first, site.trapDay(to.minusSeconds(1))) + 1;
        cut(site, CountedSet.hours(from), CountedSet.hours(to));

        spans.forEach(span -> take(span, CountedSet::sound));
        eachGap(this::weighStopped);
        eachGap(this::fill);
        duringSet = new double[sets.size()];
        for (Span span : spans) {
            double fish = span.hours() * span.rate.of(caught);
            span.sets.forEach(set -> duringSet[set] += fish);
        }
        fills.add(new Fill(0, daily(span -> onlyStopped(span) ? span.rate.of(caught) : 0), STOPPED_VARIANCE));
    }

    /** Each day's catch at full effort. */
    double[] daily() {
        return daily(caught);
    }

    /** The same for a part of the catch, given its number in each set. */
    double[] daily(double[] bySet) {
        return daily(span -> span.rate.of(bySet));
    }

    /** The part of each day's full catch that passed while no trap fished. */
    double[] unfished() {
        return daily(span -> (1 - span.fished) * span.rate.of(caught));
    }

    /** The hours of each day in which any trap fished. */
    double[] hoursFished() {
        return daily(span -> span.fished);
    }

    /** How many fish each fish of a set stands for, given how many each fish of a day's full catch does. */
    double[] weights(double[] perFish) {
        double[] weights = new double[sets.size()];
        spans.forEach(span -> span.rate.addTo(weights, span.hours() * perFish[span.day]));
        return weights;
    }

    /** The share of the passing fish that a set was fishing for. For a trap found stopped, its catch shows that. */
    double shareMet(int set) {
        CountedSet own = sets.get(set);
        // One fish in two is added, so that a set with no fish about is taken to have fished half its time.
        if (own.stoppedUnseen()) {
            return Math.min(1, (caught[set] + 1) / (gear(set) * duringSet[set] + 2));
        }
        // A set that was not counted in full and yet has recaptures was fishing, and was searched for marks.
        return own.share() == 0
                        && own.lots().stream().anyMatch(lot -> lot.fish().mark() != null)
                ? 1
                : own.share();
    }

    /** A set's power, less any half cone. */
    double gear(int set) {
        return powers[sets.get(set).trap()] * sets.get(set).cone();
    }

    /** The gear of the traps that fished on the last day. */
    double lastGear() {
        Map<Integer, Double> byTrap = new HashMap<>();
        double end = spans.get(spans.size() - 1).to;
        IntStream.range(0, sets.size())
                .filter(set -> sets.get(set).overlap(end - 24, end) > 0)
                .forEach(set -> byTrap.put(sets.get(set).trap(), gear(set)));
        return Math.min(1, byTrap.values().stream().mapToDouble(each -> each).sum());
    }

    /** For each day, what each trap added to the effort that its figure rests on. */
    double[][] gearByDay() {
        double[][] gear = new double[days][powers.length];
        for (Span span : spans) {
            for (int set : span.sets) {
                gear[span.day][sets.get(set).trap()] +=
                        span.hours() * gear(set) * sets.get(set).share();
            }
        }
        for (int day = 1; day < days; day++) {
            if (StatUtils.sum(gear[day]) == 0) {
                gear[day] = gear[day - 1];
            }
        }
        return gear;
    }

    private double[] daily(ToDoubleFunction<Span> perHour) {
        double[] sums = new double[days];
        spans.forEach(span -> sums[span.day] += span.hours() * perHour.applyAsDouble(span));
        return sums;
    }

    private void cut(Site site, double from, double to) {
        double[] dayStarts = IntStream.rangeClosed(0, days)
                .mapToDouble(day -> CountedSet.hours(site.startOf(first.plusDays(day))))
                .toArray();
        double[] cuts = DoubleStream.concat(
                        Arrays.stream(dayStarts),
                        sets.stream().flatMapToDouble(set -> DoubleStream.of(set.from(), set.to())))
                .filter(time -> time >= from && time <= to)
                .sorted()
                .distinct()
                .toArray();
        int day = 0;
        for (int i = 0; i + 1 < cuts.length; i++) {
            while (dayStarts[day + 1] <= cuts[i]) {
                day++;
            }
            spans.add(new Span(cuts[i], cuts[i + 1], day));
        }
        for (int set = 0; set < sets.size(); set++) {
            for (int i = Arrays.binarySearch(cuts, Math.max(from, sets.get(set).from()));
                    i >= 0 && i < spans.size() && cuts[i] < sets.get(set).to();
                    i++) {
                spans.get(i).sets.add(set);
            }
        }
    }

    /** Gives a span the catch over the effort of some of its sets. */
    private void take(Span span, Predicate<CountedSet> which) {
        double effort = 0;
        Rate fish = Rate.NONE;
        for (int set : span.sets) {
            CountedSet own = sets.get(set);
            if (which.test(own)) {
                effort += gear(set) * own.share();
                fish = fish.plus(set, 1 / own.span());
                span.fished = 1 - (1 - span.fished) * (1 - own.share());
            }
        }
        span.rate = effort > 0 ? Rate.NONE.plus(fish, 1 / effort) : Rate.NONE;
    }

    private boolean onlyStopped(Span span) {
        return span.fished > 0
                && span.sets.stream().noneMatch(set -> sets.get(set).sound());
    }

    /** Consecutive spans that have no rate yet, and the rates at their ends. An end of the season has none. */
    private record Gap(List<Span> spans, Rate before, Rate after) {
        double from() {
            return spans.get(0).from;
        }

        double to() {
            return spans.get(spans.size() - 1).to;
        }

        Rate line(Span span) {
            double along =
                    before.isEmpty() ? 1 : after.isEmpty() ? 0 : ((span.from + span.to) / 2 - from()) / (to() - from());
            return Rate.NONE.plus(before, 1 - along).plus(after, along);
        }
    }

    /** Every gap is found before any is filled, so that none takes its ends from another's filling. */
    private void eachGap(Consumer<Gap> filler) {
        List<Gap> gaps = new ArrayList<>();
        int start = 0;
        for (int end = 0; end <= spans.size(); end++) {
            if (end == spans.size() || !spans.get(end).rate.isEmpty()) {
                if (end > start) {
                    double hours = spans.get(end - 1).to - spans.get(start).from;
                    double reach = Math.max(SHORTEST_END, Math.min(LONGEST_END, hours / 2));
                    gaps.add(new Gap(spans.subList(start, end), mean(start - 1, -1, reach), mean(end, 1, reach)));
                }
                start = end + 1;
            }
        }
        gaps.forEach(filler);
    }

    /** The mean rate over the nearest hours that have one, looking one way from a span and no further than twice as many hours. */
    private Rate mean(int start, int step, double hours) {
        Rate sum = Rate.NONE;
        double taken = 0;
        double passed = 0;
        for (int i = start; i >= 0 && i < spans.size() && taken < hours && passed < 2 * hours; i += step) {
            Span span = spans.get(i);
            passed += span.hours();
            if (!span.rate.isEmpty()) {
                double part = Math.min(span.hours(), hours - taken);
                sum = sum.plus(span.rate, part);
                taken += part;
            }
        }
        return taken > 0 ? Rate.NONE.plus(sum, 1 / taken) : Rate.NONE;
    }

    private void weighStopped(Gap gap) {
        List<Span> stopped = new ArrayList<>();
        double variance = 0;
        double hours = 0;
        for (Span span : gap.spans) {
            take(span, set -> set.share() > 0);
            if (span.rate.isEmpty()) {
                continue;
            }
            Rate line = gap.line(span);
            double doubt = span.sets.stream()
                    .map(sets::get)
                    .filter(set -> set.share() > 0)
                    .mapToDouble(CountedSet::doubt)
                    .min()
                    .orElseThrow();
            double weight = 1;
            if (!line.isEmpty()) {
                double middle = (span.from + span.to) / 2;
                double ofLine = line.chance(caught)
                        + scatter.at(
                                gap.before.isEmpty() ? Double.POSITIVE_INFINITY : (middle - gap.from()) / 24 + 0.5,
                                gap.after.isEmpty() ? Double.POSITIVE_INFINITY : (gap.to() - middle) / 24 + 0.5);
                // The weights do not depend on the stopped trap's own catch, so the average is unbiased.
                weight = ofLine / (ofLine + doubt + 2 * line.chance(caught));
            }
            Rate averaged = Rate.NONE.plus(span.rate, weight).plus(line, 1 - weight);
            Rate least = least(span);
            boolean surge = least.of(caught) > averaged.of(caught);
            span.rate = surge ? least : averaged;
            variance += span.hours() * (surge ? 1 : weight) * doubt;
            hours += span.hours();
            stopped.add(span);
            if (hours >= SHORTEST_END) {
                addFill(stopped, variance / hours);
                stopped.clear();
                variance = 0;
                hours = 0;
            }
        }
        if (hours > 0) {
            addFill(stopped, variance / hours);
        }
    }

    private void fill(Gap gap) {
        for (Span span : gap.spans) {
            Rate least = least(span);
            Rate line = gap.line(span);
            span.rate = least.of(caught) > line.of(caught) ? least : line;
        }
        addFill(gap.spans, scatter.overGap((gap.to() - gap.from()) / 24));
    }

    /** However short a time a trap fished, and whether or not its catch was counted in full, at least those fish came. */
    private Rate least(Span span) {
        double gear = 0;
        Rate fish = Rate.NONE;
        for (int set : span.sets) {
            gear += gear(set);
            fish = fish.plus(set, 1 / sets.get(set).span());
        }
        return gear > 0 ? Rate.NONE.plus(fish, 1 / gear) : Rate.NONE;
    }

    private void addFill(List<Span> filled, double variance) {
        int firstDay = filled.get(0).day;
        double[] fish = new double[filled.get(filled.size() - 1).day - firstDay + 1];
        filled.forEach(span -> fish[span.day - firstDay] += span.hours() * span.rate.of(caught));
        if (StatUtils.sum(fish) > 0) {
            fills.add(new Fill(firstDay, fish, Math.min(MOST_VARIANCE, variance)));
        }
    }
}
