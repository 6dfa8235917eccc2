package riffle.estimates.season;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The normal posterior of a site's coefficients and of its seasons' effects, for one set of variances. Each coefficient
 * has a standard normal prior. The seasons' effects are independent given the coefficients, so they are integrated out
 * one at a time, which leaves a matrix of only a few rows.
 */
final class Coefficients {
    /** The log likelihood of the variances, but for a constant. */
    final double logEvidence;

    private final double seasonSd;
    private final int size;
    private final double[] mean;
    private final CholeskyDecomposition precision;
    private @Nullable RealMatrix root;

    Coefficients(List<WeekFilter> seasons, double seasonSd) {
        this.seasonSd = seasonSd;
        size = seasons.get(0).cross.length - 2;
        double[][] matrix = new double[size][size];
        double[] pull = new double[size];
        double deviance = 0;
        for (WeekFilter season : seasons) {
            double[][] cross = season.cross;
            double[] ofSeason = cross[size];
            double own = seasonPrecision(season);
            for (int c = 0; c < size; c++) {
                for (int d = 0; d < size; d++) {
                    matrix[c][d] += cross[c][d] - ofSeason[c] * ofSeason[d] / own;
                }
                pull[c] += cross[c][size + 1] - ofSeason[c] * ofSeason[size + 1] / own;
            }
            deviance += season.logDeterminant
                    + Math.log(own * seasonSd * seasonSd)
                    + cross[size + 1][size + 1]
                    - ofSeason[size + 1] * ofSeason[size + 1] / own;
        }
        for (int c = 0; c < size; c++) {
            matrix[c][c] += 1;
        }
        precision = new CholeskyDecomposition(MatrixUtils.createRealMatrix(matrix));
        mean = precision.getSolver().solve(new ArrayRealVector(pull, false)).toArray();
        logEvidence = -(deviance + Math.log(precision.getDeterminant()) - dot(pull, mean)) / 2;
    }

    /** The sum of the products of as many entries as {@code one} has. */
    static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    /** The coefficients, drawn with these standard normal errors. */
    double[] draw(double[] normals) {
        return MathArrays.ebeAdd(mean, root().preMultiply(normals));
    }

    /** A tested season's effect, drawn for these coefficients. */
    double drawSeason(WeekFilter season, double[] coefficients, double normal) {
        double own = seasonPrecision(season);
        return (season.cross[size][size + 1] - dot(coefficients, season.cross[size])) / own + normal / Math.sqrt(own);
    }

    /** How far a trial's observed logit is from what all the other trials predict, and the variance of that. */
    record Residual(double value, double variance) {}

    Residual leavingOut(WeekFilter season, WeekFilter.Smoothed trial) {
        double own = seasonPrecision(season);
        double ofSeason = trial.row()[size] / own;
        double[] terms = new double[size];
        Arrays.setAll(terms, c -> trial.row()[c] - ofSeason * season.cross[size][c]);
        double[] whitened = root().operate(terms);
        double weight = trial.diagonal() - ofSeason * trial.row()[size] - dot(whitened, whitened);
        double pull = trial.row()[size + 1] - ofSeason * season.cross[size][size + 1] - dot(terms, mean);
        return new Residual(pull / weight, 1 / weight);
    }

    private double seasonPrecision(WeekFilter season) {
        return season.cross[size][size] + 1 / (seasonSd * seasonSd);
    }

    /** R, where R'R is the covariance of the coefficients. */
    private RealMatrix root() {
        if (root == null) {
            root = MatrixUtils.inverse(precision.getL());
        }
        return root;
    }
}
