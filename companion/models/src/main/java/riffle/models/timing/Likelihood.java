package riffle.models.timing;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.forecast.RunCurve;

/**
 * The log likelihood of the counts, and its derivatives, with no exponential or logarithm for any row. Days are
 * consecutive, so a season's curve follows from a recurrence, and the logarithms are left to the {@link Tally}.
 *
 * <p>Call {@link #begin}, then {@link #year} for every year, then {@link #end}. One chain's working space.
 */
final class Likelihood {
    private static final double NOTHING = 1e-200;

    // The derivatives that the last call found.
    double byPeak;
    double byLeft;
    double byRight;
    final double[] byLogLevel;
    double byDispersion;

    private final Catches catches;
    private final Tally tally;
    private final int[] firstDay;
    private final int[] lastDay;
    private final double[] cellFish;
    private final double allFish;
    private final double constant;

    /** exp(-z²/2) on each day of the year in hand, from its first. */
    private final double[] bell;

    private final double[] grown;
    private double r;
    private double overR;

    /** Σ C ln m, and Σ u, where u = (C - m) / (1 + m/r) is a row's derivative by ln m. */
    private double sum;

    private double scores;

    // Over the rows of one side of one cell: Σ u, Σ u z and Σ u z².
    private double score;
    private double scoreZ;
    private double scoreZZ;

    Likelihood(Catches catches) {
        this.catches = catches;
        tally = new Tally(catches.fish);
        firstDay = new int[catches.years()];
        lastDay = new int[catches.years()];
        Arrays.setAll(
                firstDay,
                y -> catches.rowsOf(y).map(row -> catches.day[row]).min().orElseThrow());
        Arrays.setAll(
                lastDay,
                y -> catches.rowsOf(y).map(row -> catches.day[row]).max().orElseThrow());
        cellFish = new double[catches.cell(catches.years(), 0)];
        double logEffort = 0;
        for (int row = 0; row < catches.rows; row++) {
            cellFish[catches.cell(catches.year[row], catches.gear[row])] += catches.fish[row];
            logEffort += catches.fish[row] * Math.log(catches.effort[row]);
        }
        allFish = StatUtils.sum(cellFish);
        constant = logEffort - tally.logFactorials;
        bell = new double[366];
        grown = new double[catches.rows];
        byLogLevel = new double[catches.gears.size()];
    }

    /** An infinite r gives Poisson counts. */
    void begin(double dispersion) {
        r = dispersion;
        overR = 1 / dispersion;
        sum = 0;
        scores = 0;
    }

    /** {@code level} is each gear's catchability × the run's size. */
    void year(int y, RunCurve curve, double[] level) {
        int first = firstDay[y];
        int days = lastDay[y] - first + 1;
        double peak = curve.peak();
        int early = (int) Math.max(0, Math.min(days, Math.floor(peak) - first + 1));
        fill(early - 1, -1, -1, peak - (first + early - 1), curve.left());
        fill(early, days, 1, first + early - peak, curve.right());
        double overLeft = 1 / curve.left();
        double overRight = 1 / curve.right();
        double height = curve.height();
        double yearScore = 0;
        byPeak = 0;
        byLeft = 0;
        byRight = 0;
        for (int g = 0; g < level.length; g++) {
            int cell = catches.cell(y, g);
            int from = catches.start(cell);
            int to = catches.start(cell + 1);
            int found = Arrays.binarySearch(catches.day, from, to, first + early);
            int split = found < 0 ? -found - 1 : found;
            double top = level[g] * height;
            side(from, split, first, top, peak, overLeft);
            byPeak += scoreZ * overLeft;
            byLeft += scoreZZ * overLeft;
            byLogLevel[g] = score;
            side(split, to, first, top, peak, overRight);
            byPeak += scoreZ * overRight;
            byRight += scoreZZ * overRight;
            byLogLevel[g] += score;
            yearScore += byLogLevel[g];
            sum += cellFish[cell] > 0 ? cellFish[cell] * Math.log(top) : 0;
        }
        byLeft -= yearScore / (curve.left() + curve.right());
        byRight -= yearScore / (curve.left() + curve.right());
        scores += yearScore;
    }

    /** The log likelihood, constants included. */
    double end() {
        if (overR == 0) {
            // Here Σ u = Σ C - Σ m.
            return constant + sum + scores - allFish;
        }
        double tallied = tally.of(r, grown);
        byDispersion = tally.slope - scores * overR;
        return constant + sum - allFish * Math.log(r) + tallied;
    }

    /** Away from the peak, each day is the last × a ratio that itself falls by exp(-1/s²) a day. */
    private void fill(int from, int end, int direction, double distance, double spread) {
        double precision = 1 / (spread * spread);
        double value = Math.exp(-distance * distance * precision / 2);
        double ratio = Math.exp(-(distance + 0.5) * precision);
        double fall = Math.exp(-precision);
        int at = from;
        for (; at != end && value > NOTHING; at += direction) {
            bell[at] = value;
            value *= ratio;
            ratio *= fall;
        }
        for (; at != end; at += direction) {
            bell[at] = 0;
        }
    }

    private void side(int from, int to, int first, double top, double peak, double overSpread) {
        int[] day = catches.day;
        double[] fish = catches.fish;
        double[] effort = catches.effort;
        double plain = 0;
        double byZ = 0;
        double byZZ = 0;
        double fishZZ = 0;
        for (int row = from; row < to; row++) {
            double mean = top * effort[row] * bell[day[row] - first];
            double onePlus = 1 + mean * overR;
            double u = (fish[row] - mean) / onePlus;
            double z = (day[row] - peak) * overSpread;
            grown[row] = onePlus;
            plain += u;
            byZ += u * z;
            byZZ += u * (z * z);
            fishZZ += fish[row] * (z * z);
        }
        score = plain;
        scoreZ = byZ;
        scoreZZ = byZZ;
        sum -= fishZZ / 2;
    }
}
