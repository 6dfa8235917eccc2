package riffle.models.likelihood;

import java.util.Arrays;

/** Arithmetic on parameter vectors. None changes its arguments. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** a + times b. */
    static double[] plus(double[] a, double times, double[] b) {
        double[] sum = a.clone();
        for (int i = 0; i < a.length; i++) {
            sum[i] += times * b[i];
        }
        return sum;
    }

    static double[] scaled(double times, double[] a) {
        return plus(new double[a.length], times, a);
    }

    static double[] times(double[][] matrix, double[] a) {
        double[] product = new double[matrix.length];
        Arrays.setAll(product, i -> dot(matrix[i], a));
        return product;
    }

    static double[] moved(double[] a, int index, double by) {
        double[] moved = a.clone();
        moved[index] += by;
        return moved;
    }

    static double largest(double[] a) {
        double largest = 0;
        for (double each : a) {
            largest = Math.max(largest, Math.abs(each));
        }
        return largest;
    }
}
