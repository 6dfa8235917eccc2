package riffle.estimates.season;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.protocol.trap.RunCalendar;

/**
 * How much of a run a season's days could have seen, judged by when the site's other seasons caught their fish. A
 * season's own catches cannot show that its trap was out for the peak.
 *
 * @param missed the share of the usual catch that comes before its first day, or in its gaps of over a week
 * @param later the share that comes after its last day
 */
record UsualTiming(double missed, double later) {
    private static final int LONG_GAP_DAYS = 7;

    /** Another season's catch has no shape with fewer fish than this. */
    private static final int FEWEST_FISH = 100;

    static UsualTiming of(SiteSeasons seasons, SeasonFigure figure) {
        FishRun run = figure.run();
        RunCalendar calendar = new RunCalendar(run.site.seasonStartMonth(), false);
        long first = calendar.firstDate(run.key.year()).toEpochDay();
        NavigableSet<Integer> fished = run.days.stream()
                .filter(day -> day.fishing() != TrapDay.Fishing.NOT_FISHED)
                .map(day -> (int) (day.date().toEpochDay() - first))
                .collect(Collectors.toCollection(TreeSet::new));
        double missed = 0;
        double later = 0;
        double weights = 0;
        for (int year : seasons.years()) {
            FishRun other = seasons.runOfStage(run.key.species(), year, run.stage);
            List<Lot> lots = other.lots.stream()
                    .filter(lot -> lot.fish().mark() == null && figure.sort().test(lot.fish()))
                    .toList();
            long fish = SiteCatch.count(lots, lot -> true);
            if (year == run.key.year() || fish < FEWEST_FISH) {
                continue;
            }
            // A season that was fished for longer says more about the shape of the run.
            double weight =
                    (double) other.days.stream().filter(TrapDay::counted).count();
            weights += weight;
            long otherFirst = calendar.firstDate(year).toEpochDay();
            for (Lot lot : lots) {
                int day = (int) (lot.day().toEpochDay() - otherFirst);
                Integer before = fished.floor(day);
                Integer after = fished.ceiling(day);
                if (after == null) {
                    later += weight * lot.count() / fish;
                } else if (before == null || after - before > LONG_GAP_DAYS + 1) {
                    missed += weight * lot.count() / fish;
                }
            }
        }
        return weights == 0 ? new UsualTiming(0, 0) : new UsualTiming(missed / weights, later / weights);
    }
}
