package riffle.models.spline;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The spline of one stock's log run. In each segment the first two coefficients are Normal(0, 10⁶), and the second
 * differences are Normal(0, 1/τb). Strata with no count are integrated out, so a long gap does not slow the chain.
 */
final class Curve {
    private static final double VAGUE = 1e-6;
    private static final double[] SECOND_DIFFERENCE = {1, -2, 1};

    final int stock;

    /** The spline's value in each stratum. */
    final double[] level;

    /** The strata with a count, split again into those that say little and the rest. */
    final int[] counted;

    private final int[] faint;
    private final int[] firm;
    private final int from;
    private final int[] first;
    private final double[][] weights;
    private final double[] coefficients;
    private final double[] vague;
    private final double[][] penalty;
    private final double[][] countedSquares;
    private final double[][] firmSquares;
    private final BandedNormal conditional;
    private final Passages passages;

    Curve(int stock, List<SplineSeason.Segment> segments, IntFunction<Basis> basisOf, Passages passages) {
        this.stock = stock;
        this.passages = passages;
        int strata = passages.current.length;
        from = segments.get(0).from();
        level = new double[strata];
        first = new int[strata];
        weights = new double[strata][];
        int size = segments.stream()
                .mapToInt(
                        segment -> basisOf.apply(segment.to() - segment.from()).columns())
                .sum();
        coefficients = new double[size];
        vague = new double[size];
        penalty = new double[size][Basis.ORDER];
        int offset = 0;
        for (SplineSeason.Segment segment : segments) {
            Basis basis = basisOf.apply(segment.to() - segment.from());
            for (int j = segment.from(); j < segment.to(); j++) {
                first[j] = offset + basis.first(j - segment.from() + 1);
                weights[j] = basis.values(j - segment.from() + 1);
            }
            Arrays.fill(vague, offset, offset + 2, VAGUE);
            for (int k = 0; k + 2 < basis.columns(); k++) {
                BandedNormal.addSquare(penalty, offset + k, SECOND_DIFFERENCE);
            }
            offset += basis.columns();
        }
        counted = IntStream.range(from, strata)
                .filter(j -> passages.current[j].counted)
                .toArray();
        faint = IntStream.of(counted)
                .filter(j -> passages.current[j].faint(stock))
                .toArray();
        firm = IntStream.of(counted)
                .filter(j -> !passages.current[j].faint(stock))
                .toArray();
        countedSquares = squares(counted);
        firmSquares = squares(firm);
        conditional = new BandedNormal(size, Basis.ORDER);
    }

    /** Draws the coefficients from their full conditional. */
    void draw(double smoothness, double precision, RandomMoves moves) {
        conditional.factor(smoothness, penalty, precision, countedSquares, vague);
        project(counted, precision, coefficients);
        conditional.draw(coefficients, moves);
        refresh();
    }

    /**
     * In a tail of empty catches the curve and its strata hold each other in place. This moves both at once, by
     * elliptical slice sampling (Murray, Adams and MacKay 2010) from the curve that the other strata imply.
     */
    void swingFaintStrata(double smoothness, double precision, RandomMoves moves) {
        if (faint.length == 0) {
            return;
        }
        double[] centre = new double[coefficients.length];
        double[] across = new double[coefficients.length];
        conditional.factor(smoothness, penalty, precision, firmSquares, vague);
        project(firm, precision, centre);
        conditional.mean(centre);
        conditional.draw(across, moves);
        double slice = -moves.exponential();
        double high = 2 * Math.PI * moves.random.nextDouble();
        double low = high - 2 * Math.PI;
        double[] tried = new double[coefficients.length];
        while (high - low > 1e-9) {
            double angle = low + (high - low) * moves.random.nextDouble();
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            for (int k = 0; k < tried.length; k++) {
                tried[k] = centre[k] + (coefficients[k] - centre[k]) * cos + across[k] * sin;
            }
            if (gainOfFaint(tried) > slice) {
                System.arraycopy(tried, 0, coefficients, 0, tried.length);
                refresh();
                for (int j : faint) {
                    passages.accept(j);
                }
                return;
            }
            low = angle < 0 ? angle : low;
            high = angle < 0 ? high : angle;
        }
    }

    /** What raising the whole curve would add to its log prior. Second differences do not change. */
    double gainOfRaising(double change) {
        double gain = 0;
        for (int k = 0; k < coefficients.length; k++) {
            gain -= vague[k] * change * (coefficients[k] + change / 2);
        }
        return gain;
    }

    void raise(double change) {
        for (int k = 0; k < coefficients.length; k++) {
            coefficients[k] += change;
        }
        refresh();
    }

    int differences() {
        return (int) Arrays.stream(vague).filter(precision -> precision == 0).count();
    }

    /** The sum of squared second differences. */
    double roughness() {
        double sum = 0;
        for (int k = 2; k < coefficients.length; k++) {
            double difference = coefficients[k] - 2 * coefficients[k - 1] + coefficients[k - 2];
            sum += vague[k] == 0 ? difference * difference : 0;
        }
        return sum;
    }

    /** The sum of squared departures of the counted strata from the curve. */
    double scatter() {
        double sum = 0;
        for (int j : counted) {
            double departure = passages.current[j].logRun[stock] - level[j];
            sum += departure * departure;
        }
        return sum;
    }

    private double gainOfFaint(double[] tried) {
        double gain = 0;
        for (int i = 0; i < faint.length && gain > Double.NEGATIVE_INFINITY; i++) {
            int j = faint[i];
            passages.proposed[j].moveRun(passages.current[j], stock, value(j, tried) - level[j]);
            gain += passages.gain(j);
        }
        return gain;
    }

    private void project(int[] strata, double precision, double[] sums) {
        Arrays.fill(sums, 0);
        for (int j : strata) {
            double weighted = precision * passages.current[j].logRun[stock];
            for (int k = 0; k < Basis.ORDER; k++) {
                sums[first[j] + k] += weights[j][k] * weighted;
            }
        }
    }

    private void refresh() {
        for (int j = from; j < level.length; j++) {
            level[j] = value(j, coefficients);
        }
    }

    private double value(int j, double[] b) {
        double[] w = weights[j];
        int k = first[j];
        return w[0] * b[k] + w[1] * b[k + 1] + w[2] * b[k + 2] + w[3] * b[k + 3];
    }

    private double[][] squares(int[] strata) {
        double[][] band = new double[coefficients.length][Basis.ORDER];
        for (int j : strata) {
            BandedNormal.addSquare(band, first[j], weights[j]);
        }
        return band;
    }
}
