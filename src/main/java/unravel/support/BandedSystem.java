package unravel.support;

import java.util.Arrays;

/**
 * The normal equations of a least-squares problem whose unknowns couple only with near neighbours. Its storage is
 * reused from one problem to the next, which a general matrix library does not offer.
 */
public final class BandedSystem {
    private final BandedCholesky cholesky = new BandedCholesky();
    private int size;
    private int band;
    private double[] lower = new double[0];

    private double[] gradient = new double[0];

    /** Starts a zero system in which entries further than {@code newBand} from the diagonal stay zero. */
    public void reset(int newSize, int newBand) {
        size = newSize;
        band = newBand;
        int length = size * (band + 1);
        if (lower.length < length) {
            lower = new double[Math.max(length, 2 * lower.length)];
        }
        if (gradient.length < size) {
            gradient = new double[2 * size];
        }
        Arrays.fill(lower, 0, length, 0);
        Arrays.fill(gradient, 0, size, 0);
    }

    public int size() {
        return size;
    }

    public double gradient(int index) {
        return gradient[index];
    }

    public double diagonal(int index) {
        return lower[(index + 1) * band + index];
    }

    /** An entry in the lower triangle, within the band. */
    public double below(int row, int column) {
        return lower[(row + 1) * band + column];
    }

    public void addGradient(int index, double value) {
        gradient[index] += value;
    }

    /** Adds to an entry and to its mirror image. */
    public void add(int row, int column, double value) {
        lower[(Math.max(row, column) + 1) * band + Math.min(row, column)] += value;
    }

    /** Adds the diagonal of a block of 4 by 4 entries that lie a stride apart, from one in the lower triangle. */
    public void addAlongDiagonal(int row, int column, int stride, double a, double b, double c, double d) {
        double[] entries = lower;
        int at = (row + 1) * band + column;
        int next = stride * (band + 1);
        entries[at] += a;
        entries[at + next] += b;
        entries[at + 2 * next] += c;
        entries[at + 3 * next] += d;
    }

    /** Adds what lies below the diagonal of such a block, row by row. */
    public void addBelowDiagonal(
            int row, int column, int stride, double ba, double ca, double cb, double da, double db, double dc) {
        double[] entries = lower;
        int down = stride * band;
        int at = (row + 1) * band + column + down;
        entries[at] += ba;
        at += down;
        entries[at] += ca;
        entries[at + stride] += cb;
        at += down;
        entries[at] += da;
        entries[at + stride] += db;
        entries[at + 2 * stride] += dc;
    }

    /** Adds to an entry in the lower triangle. */
    public void addBelow(int row, int column, double value) {
        lower[(row + 1) * band + column] += value;
    }

    /** Adds the term ½ weight residual², given the residual's slopes at ascending indices. */
    public void addSquare(int[] indices, double[] slopes, int count, double weight, double residual) {
        for (int i = 0; i < count; i++) {
            double scaled = weight * slopes[i];
            int row = (indices[i] + 1) * band;
            gradient[indices[i]] += scaled * residual;
            for (int j = 0; j <= i; j++) {
                lower[row + indices[j]] += scaled * slopes[j];
            }
        }
    }

    /** Adds the terms of a system of the same size and band, times a factor. */
    public void addAll(BandedSystem other, double share) {
        addScaled(lower, other.lower, size * (band + 1), share);
        addScaled(gradient, other.gradient, size, share);
    }

    private static void addScaled(double[] sum, double[] terms, int count, double share) {
        for (int i = 0; i < count; i++) {
            sum[i] += share * terms[i];
        }
    }

    /** How much the sum of squares falls over a step. */
    public double decreaseBy(double[] step) {
        double decrease = 0;
        for (int i = 0; i < size; i++) {
            double slope = gradient[i] + diagonal(i) * step[i] / 2;
            for (int j = Math.max(0, i - band); j < i; j++) {
                slope += lower[(i + 1) * band + j] * step[j];
            }
            decrease -= slope * step[i];
        }
        return decrease;
    }

    /**
     * Finds the Newton step, with {@code damping} added to the diagonal. Infinite damping holds an unknown still.
     *
     * @return the decrease that the step promises, or NaN when the matrix is not positive definite
     */
    public double solve(double[] damping, double[] step) {
        return cholesky.solve(lower, gradient, size, band, damping, step);
    }
}
