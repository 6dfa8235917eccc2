package riffle.estimates.passage;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import riffle.protocol.trap.Site;

/**
 * A site's effort and catch on each trap day, and the catch that full effort would have given: catch per hour × 24 on
 * the days fished, and a straight line across the others. A set that runs over two days is shared by its hours.
 */
final class DailyEffort {
    /** The part of a set that falls on one day. {@code effort} is in hours of all the site's gear at full cone. */
    record Piece(int set, int day, double share, double effort) {}

    /** A set this long is taken to begin or end the season at its own hour, and not at its day's. */
    private static final double LONG_SET_HOURS = 12;

    /** A trial's marks have mostly passed by then. */
    private static final Duration TRIAL = Duration.ofHours(24);

    final Site site;
    final List<FishingSet> sets;
    final int days;

    /** Trap-hours with the cone turning, those of them at half cone, and those stalled. */
    final double[] hours;

    final double[] halfConeHours;
    final double[] stalledHours;

    /** As a share of all the gear at full cone all day; and the same, whatever the cone. */
    final double[] effort;

    final double[] timeFished;

    final boolean[] fished;
    final Daily caught;
    final Daily expanded;
    final List<Piece> pieces = new ArrayList<>();
    final double[] power;
    final CatchScatter scatter;

    /** The catch of sets whose hours are not known. */
    private final Daily untimed;

    private final LocalDate first;
    private final Instant from;
    private final Instant to;

    DailyEffort(Site site, List<FishingSet> sets) {
        this.site = site;
        this.sets = sets;
        FishingSet earliest = Collections.min(sets, Comparator.comparing(FishingSet::from));
        FishingSet latest = Collections.max(sets, Comparator.comparing(FishingSet::to));
        first = site.trapDay(earliest.from());
        days = (int) ChronoUnit.DAYS.between(first, site.trapDay(latest.to().minusSeconds(1))) + 1;
        from = earliest.span() >= LONG_SET_HOURS ? earliest.from() : site.startOf(first);
        to = latest.span() >= LONG_SET_HOURS ? latest.to() : site.startOf(date(days));
        hours = new double[days];
        halfConeHours = new double[days];
        stalledHours = new double[days];
        effort = new double[days];
        timeFished = new double[days];
        fished = new boolean[days];
        caught = new Daily(days);
        untimed = new Daily(days);
        power = share();
        for (Piece piece : pieces) {
            effort[piece.day()] += piece.effort() / length(piece.day());
            timeFished[piece.day()] += piece.effort() / sets.get(piece.set()).cone() / length(piece.day());
            fished[piece.day()] = true;
        }
        scatter = new CatchScatter(this);
        expanded = expanded(Noise.NONE, 0);
    }

    LocalDate date(int day) {
        return first.plusDays(day);
    }

    /** Outside 0 to {@code days} for a date outside the season. */
    int day(LocalDate date) {
        return (int) ChronoUnit.DAYS.between(first, date);
    }

    Instant start(int day) {
        return day == 0 ? from : day == days ? to : site.startOf(date(day));
    }

    /** One bootstrap draw of what full effort would have caught. The nearer its efficiency is to 1, the less a catch varies. */
    Daily expanded(Noise noise, double efficiency) {
        Daily bySet = redrawn(noise, efficiency);
        Daily daily = new Daily(days);
        for (Piece piece : pieces) {
            daily.all[piece.day()] += piece.share() * bySet.all[piece.set()];
            daily.clipped[piece.day()] += piece.share() * bySet.clipped[piece.set()];
        }
        Daily full = daily.times(day -> fished[day] ? noise.factor(scatter.withinDay[day]) / effort[day] : 0);
        Gaps.fill(full, fished, scatter.betweenDays, noise);
        return atLeastCaught(full);
    }

    /** Each set's catch, in place of each day's. */
    Daily redrawn(Noise noise, double efficiency) {
        Daily bySet = new Daily(sets.size());
        for (int i = 0; i < sets.size(); i++) {
            FishingSet set = sets.get(i);
            double dispersion = 1 - Math.min(1, efficiency) * set.cone();
            bySet.clipped[i] = noise.count(
                    (double) set.clipped(),
                    dispersion
                            + (set.fishPerClipSeen() - 1) * (1 - set.clipped() / Math.max(1.0, (double) set.caught())));
            // An error in the share clipped moves fish between the two, and adds none.
            double others = noise.count((double) (set.caught() - set.clipped()), dispersion);
            bySet.all[i] = others + set.clipped() + (bySet.clipped[i] - set.clipped()) / set.fishPerClipSeen();
        }
        return bySet;
    }

    /** A set whose hours are not known gives no rate, but its fish were there. */
    private Daily atLeastCaught(Daily full) {
        for (int day = 0; day < days; day++) {
            if (untimed.all[day] > 0) {
                full.all[day] = Math.max(full.all[day], caught.all[day]);
                full.clipped[day] = Math.max(full.clipped[day], caught.clipped[day]);
            }
        }
        return full;
    }

    double shareMissed() {
        double missed = IntStream.range(0, days)
                .mapToDouble(day ->
                        Math.max(0, expanded.all[day] * (1 - Math.min(1, timeFished[day])) - untimed.all[day]))
                .sum();
        return missed <= 0 ? 0 : missed / expanded.total();
    }

    /**
     * A visit finds the fish of the hours before it. So each day's full catch goes to the days on which its sets were counted
     * or, for a day not fished, to itself.
     */
    double shareFished(Predicate<LocalDate> counted) {
        Predicate<FishingSet> own = set -> counted.test(site.trapDay(set.to()));
        double[] part = IntStream.range(0, days)
                .mapToDouble(day -> !fished[day] && counted.test(date(day)) ? 1 : 0)
                .toArray();
        double[] ownEffort = new double[days];
        for (Piece piece : pieces) {
            if (own.test(sets.get(piece.set()))) {
                ownEffort[piece.day()] += piece.effort() / length(piece.day());
                part[piece.day()] = ownEffort[piece.day()] / effort[piece.day()];
            }
        }
        double fish = sets.stream().filter(own).mapToDouble(FishingSet::caught).sum();
        double full = IntStream.range(0, days)
                        .mapToDouble(day -> !fished[day] ? part[day] * expanded.all[day] : 0)
                        .sum()
                + pieces.stream()
                        .filter(piece -> own.test(sets.get(piece.set())))
                        .mapToDouble(
                                piece -> piece.share() * sets.get(piece.set()).caught() / effort[piece.day()])
                        .sum();
        return fish > 0 && full > 0 ? Math.min(1, fish / full) : Daily.sum(ownEffort) / Math.max(1e-9, Daily.sum(part));
    }

    /** The set that had most of the day after a release is taken to have met all its marks, or none if it stopped at a time not known. */
    double met(Instant released) {
        double[] cones = new double[power.length];
        Arrays.fill(cones, Double.NaN);
        sets.stream()
                .filter(set -> set.shareBetween(released, released.plus(TRIAL)) > 0)
                .sorted(Comparator.comparingDouble(
                        set -> set.span() * set.shareBetween(released, released.plus(TRIAL))))
                .forEach(set -> cones[set.trap()] = set.hours() == null ? 0 : set.cone());
        return IntStream.range(0, power.length)
                .filter(trap -> !Double.isNaN(cones[trap]))
                .mapToDouble(trap -> power[trap] * cones[trap])
                .sum();
    }

    double length(int day) {
        return Duration.between(start(day), start(day + 1)).toSeconds() / 3600.0;
    }

    /** Shares each set among its days, and returns each trap's power. */
    private double[] share() {
        int traps = sets.stream().mapToInt(FishingSet::trap).max().orElseThrow() + 1;
        double[][] trapHours = new double[traps][days];
        double[][] trapCatch = new double[traps][days];
        for (int i = 0; i < sets.size(); i++) {
            FishingSet set = sets.get(i);
            for (int day = day(site.trapDay(set.from()));
                    day < days && start(day).isBefore(set.to());
                    day++) {
                double share = set.shareBetween(start(day), start(day + 1));
                double turning = share * requireNonNullElse(set.hours(), 0.0);
                caught.all[day] += share * set.caught();
                caught.clipped[day] += share * set.clipped();
                if (turning > 0) {
                    hours[day] += turning;
                    halfConeHours[day] += set.halfCone() ? turning : 0;
                    stalledHours[day] += Math.max(0, share * set.span() - turning);
                    trapHours[set.trap()][day] += turning * set.cone();
                    trapCatch[set.trap()][day] += share * set.caught();
                    pieces.add(new Piece(i, day, share, turning * set.cone()));
                } else {
                    untimed.all[day] += share * set.caught();
                }
            }
        }
        double[] powers = Powers.of(trapHours, trapCatch);
        pieces.replaceAll(piece -> new Piece(
                piece.set(),
                piece.day(),
                piece.share(),
                piece.effort() * powers[sets.get(piece.set()).trap()]));
        return powers;
    }
}
