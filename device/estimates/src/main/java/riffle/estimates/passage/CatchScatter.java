package riffle.estimates.passage;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How far a season's catch per hour scatters beyond the chance of a count, by the method of moments. Each figure is a
 * squared coefficient of variation. Days are weighted by one over their catch, so that the peak does not settle it alone.
 */
final class CatchScatter {
    private static final int FEWEST_DAYS = 5;

    /** With too few days to tell, a day is taken to differ from its neighbours by about half. */
    private static final double ASSUMED = 0.25;

    /** Of each day's rate, for its hours that were not fished. */
    final double[] withinDay;

    /** Of a day about the line between its neighbours. */
    final double betweenDays;

    CatchScatter(DailyEffort season) {
        double[] rate = new double[season.days];
        double[] chance = new double[season.days];
        double[] unfished = new double[season.days];
        double excess = 0;
        double scale = 0;
        int compared = 0;
        for (List<DailyEffort.Piece> pieces : season.pieces.stream()
                .collect(Collectors.groupingBy(DailyEffort.Piece::day, TreeMap::new, Collectors.toList()))
                .values()) {
            int day = pieces.get(0).day();
            ToDoubleFunction<DailyEffort.Piece> fish =
                    piece -> piece.share() * season.sets.get(piece.set()).caught();
            double effort =
                    pieces.stream().mapToDouble(DailyEffort.Piece::effort).sum();
            double caught = pieces.stream().mapToDouble(fish).sum();
            double concentration = pieces.stream()
                    .mapToDouble(piece -> Math.pow(piece.effort() / effort, 2))
                    .sum();
            rate[day] = caught / season.effort[day];
            chance[day] = pieces.stream()
                            .mapToDouble(piece -> piece.share() * fish.applyAsDouble(piece))
                            .sum()
                    / Math.pow(season.effort[day], 2);
            unfished[day] = concentration * Math.max(0, 1 - season.timeFished[day]);
            if (pieces.size() > 1 && caught > 0) {
                // With shares w of the effort, each piece's departure from its share of the catch has this expected
                // square.
                for (DailyEffort.Piece piece : pieces) {
                    double w = piece.effort() / effort;
                    excess +=
                            (Math.pow(fish.applyAsDouble(piece) - w * caught, 2) - w * (1 - w) * caught * piece.share())
                                    / caught;
                    scale += w * w * (1 - 2 * w + concentration) * caught;
                }
                compared++;
            }
        }
        double ofPiece = compared >= FEWEST_DAYS && scale > 0
                ? Math.max(0, excess / scale)
                : betweenDays(season, rate, chance, new double[season.days]);
        withinDay = Arrays.stream(unfished).map(share -> share * ofPiece).toArray();
        betweenDays = betweenDays(season, rate, chance, withinDay);
    }

    private static double betweenDays(DailyEffort season, double[] rate, double[] chance, double[] withinDay) {
        int[] fished = IntStream.range(0, season.days)
                .filter(day -> season.fished[day])
                .toArray();
        // A set that runs over two days makes them alike, so a day is then set against the next but one.
        int step = season.pieces.size() > 1.5 * season.sets.size() ? 2 : 1;
        double excess = 0;
        double scale = 0;
        for (int i = step; i + step < fished.length; i++) {
            int[] three = {fished[i - step], fished[i], fished[i + step]};
            double later = (double) (three[1] - three[0]) / (three[2] - three[0]);
            double[] weights = {later - 1, 1, -later};
            double level = (rate[three[0]] + rate[three[1]] + rate[three[2]]) / 3;
            double residual = 0;
            double explained = 0;
            double squares = 0;
            for (int k = 0; k < 3; k++) {
                residual += weights[k] * rate[three[k]];
                explained += weights[k] * weights[k] * (chance[three[k]] + withinDay[three[k]] * level * level);
                squares += weights[k] * weights[k];
            }
            if (level > 0) {
                excess += (residual * residual - explained) / level;
                scale += squares * level;
            }
        }
        return fished.length < FEWEST_DAYS + 2 * step || scale == 0 ? ASSUMED : Math.max(0, excess / scale);
    }
}
