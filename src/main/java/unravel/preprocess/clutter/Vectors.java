package unravel.preprocess.clutter;

/**
 * The inner loops of the clutter filter. They are small so that the JIT compiles them early, and use one index for
 * all arrays, without which it does not vectorise.
 */
final class Vectors {
    private Vectors() {}

    /** Sums are not vectorised, so four run side by side. */
    static double dot(double[] one, double[] other) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < one.length - 3; i += 4) {
            a += one[i] * other[i];
            b += one[i + 1] * other[i + 1];
            c += one[i + 2] * other[i + 2];
            d += one[i + 3] * other[i + 3];
        }
        for (; i < one.length; i++) {
            a += one[i] * other[i];
        }
        return a + b + c + d;
    }

    static void addScaled(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    /** Adds {@code a x + b y} over a range. */
    static void addScaled(float[] sum, float a, float[] x, float b, float[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += a * x[i] + b * y[i];
        }
    }

    /** Multiplies by the imaginary unit a vector that holds its real parts and then its imaginary ones. */
    static double[] timesI(double[] vector) {
        int half = vector.length / 2;
        double[] turned = new double[vector.length];
        for (int i = 0; i < half; i++) {
            turned[i] = -vector[half + i];
            turned[half + i] = vector[i];
        }
        return turned;
    }
}
