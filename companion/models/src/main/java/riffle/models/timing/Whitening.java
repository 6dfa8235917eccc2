package riffle.models.timing;

/**
 * Maps coordinates v, which are nearly standard normal in the posterior, to one season's effects θ, whatever the means
 * μ and SDs σ between seasons. After Kleppe (2019), J. Comput. Graph. Stat. 28:493.
 *
 * <p>The season's counts are summed up as the normal exp(bᵀθ - θᵀIθ/2). With Λ = diag(1/σ²) and I + Λ = LLᵀ,
 *
 * <pre>  θ = (LLᵀ)⁻¹(b + Λμ) + L⁻ᵀv.</pre>
 *
 * For a season with no fish this is the non-centred form, and for a weir's it is the centred one, so neither has a
 * funnel. It also undoes the trade of a later peak for a wider left side. The change of variables is exact: a poor I or
 * b only slows the sampler. One chain's working space.
 */
final class Whitening {
    private final int size;
    private final double[] information;
    private final double[] shift;

    /** L below its diagonal, and L⁻¹, by rows. */
    private final double[] factor;

    private final double[] inverse;
    private final double[] centre;
    private final double[] work;

    /** {@code information} is I by rows, and {@code shift} is b. */
    Whitening(double[] information, double[] shift) {
        this.size = shift.length;
        this.information = information;
        this.shift = shift;
        factor = new double[size * size];
        inverse = new double[size * size];
        centre = new double[size];
        work = new double[size];
    }

    /** Sets {@code effects} from the coordinates that begin at {@code at}, and returns the log of the Jacobian. */
    double forward(double[] mean, double[] precision, double[] x, int at, double[] effects) {
        double jacobian = factorise(precision);
        for (int i = 0; i < size; i++) {
            double sum = 0;
            for (int j = 0; j <= i; j++) {
                sum += inverse[i * size + j] * (shift[j] + precision[j] * mean[j]);
            }
            work[i] = sum;
        }
        for (int k = 0; k < size; k++) {
            double middle = 0;
            double offset = 0;
            for (int i = k; i < size; i++) {
                middle += inverse[i * size + k] * work[i];
                offset += inverse[i * size + k] * x[at + i];
            }
            centre[k] = middle;
            effects[k] = middle + offset;
        }
        return Math.log(jacobian);
    }

    /**
     * Carries the derivatives g by the effects back through the last {@link #forward}, adding the Jacobian's own. With
     * a the k-th column of L⁻¹ and w = L⁻¹g, a change in Λₖ moves L by L × the lower half of aaᵀ.
     */
    void backward(
            double[] mean,
            double[] precision,
            double[] x,
            int at,
            double[] byEffect,
            double[] gradient,
            double[] byMean,
            double[] byLogSd) {
        for (int i = 0; i < size; i++) {
            double sum = 0;
            for (int j = 0; j <= i; j++) {
                sum += inverse[i * size + j] * byEffect[j];
            }
            gradient[at + i] = sum;
        }
        for (int k = 0; k < size; k++) {
            double pull = 0;
            double turn = 0;
            for (int i = k; i < size; i++) {
                double a = inverse[i * size + k];
                double own = a * gradient[at + i];
                turn += a * (x[at + i] * (pull + own / 2) + a / 2);
                pull += own;
            }
            byMean[k] += pull * precision[k];
            byLogSd[k] -= 2 * precision[k] * (pull * (mean[k] - centre[k]) - turn);
        }
    }

    /** Of one effect, given the means and SDs of the last {@link #forward}. */
    double variance(int k) {
        double sum = 0;
        for (int i = k; i < size; i++) {
            sum += inverse[i * size + k] * inverse[i * size + k];
        }
        return sum;
    }

    /** Cholesky's method, a row at a time, with each row of the inverse as it goes. Returns the determinant of L⁻¹. */
    private double factorise(double[] precision) {
        double determinant = 1;
        for (int i = 0; i < size; i++) {
            int row = i * size;
            double left = information[row + i] + precision[i];
            for (int j = 0; j < i; j++) {
                double sum = information[row + j];
                for (int k = 0; k < j; k++) {
                    sum -= factor[row + k] * factor[j * size + k];
                }
                factor[row + j] = sum * inverse[j * size + j];
                left -= factor[row + j] * factor[row + j];
            }
            double diagonal = 1 / Math.sqrt(left);
            inverse[row + i] = diagonal;
            determinant *= diagonal;
            for (int j = 0; j < i; j++) {
                double sum = 0;
                for (int k = j; k < i; k++) {
                    sum += factor[row + k] * inverse[k * size + j];
                }
                inverse[row + j] = -sum * diagonal;
            }
        }
        return determinant;
    }
}
