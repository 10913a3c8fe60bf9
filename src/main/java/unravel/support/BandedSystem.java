package unravel.support;

import java.util.Arrays;

/**
 * The normal equations of a least-squares problem whose unknowns couple only with near neighbours. Its storage is
 * reused from one problem to the next, which a general matrix library does not offer.
 */
public final class BandedSystem {
    private int size;
    private int band;
    private double[] lower = new double[0];
    private double[] factor = new double[0];
    private double[] gradient = new double[0];
    private double[] inverseDiagonal = new double[0];
    private int[] rowStart = new int[0];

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
            inverseDiagonal = new double[2 * size];
            rowStart = new int[2 * size];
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

    public void addGradient(int index, double value) {
        gradient[index] += value;
    }

    /** Adds to an entry and to its mirror image. */
    public void add(int row, int column, double value) {
        lower[(Math.max(row, column) + 1) * band + Math.min(row, column)] += value;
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

    /** Adds the terms of a system of the same size and band. */
    public void addAll(BandedSystem other) {
        for (int i = 0; i < size * (band + 1); i++) {
            lower[i] += other.lower[i];
        }
        for (int i = 0; i < size; i++) {
            gradient[i] += other.gradient[i];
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
        if (factor.length < lower.length) {
            factor = new double[lower.length];
        }
        for (int i = 0; i < size; i++) {
            if (!factorRow(i, damping[i])) {
                return Double.NaN;
            }
        }
        double decrease = 0;
        for (int i = 0; i < size; i++) {
            int row = (i + 1) * band;
            double sum = -gradient[i];
            for (int j = rowStart[i]; j < i; j++) {
                sum -= factor[row + j] * step[j];
            }
            step[i] = sum * inverseDiagonal[i];
            decrease += 0.5 * step[i] * step[i];
        }
        substituteBack(step);
        return decrease;
    }

    private void substituteBack(double[] step) {
        for (int i = size - 1; i >= 0; i--) {
            int row = (i + 1) * band;
            double value = step[i] * inverseDiagonal[i];
            step[i] = value;
            for (int j = rowStart[i]; j < i; j++) {
                step[j] -= factor[row + j] * value;
            }
        }
    }

    private boolean factorRow(int i, double damping) {
        int row = (i + 1) * band;
        int start = Math.max(0, i - band);
        boolean held = damping == Double.POSITIVE_INFINITY;
        while (start < i && (held || lower[row + start] == 0 || inverseDiagonal[start] == 0)) {
            factor[row + start++] = 0;
        }
        rowStart[i] = start;
        if (held) {
            inverseDiagonal[i] = 0;
            return true;
        }
        double pivot = lower[row + i] + damping;
        int j = start;
        for (; j < i && (i - j) % 4 != 0; j++) {
            double value = lower[row + j];
            for (int k = start; k < j; k++) {
                value -= factor[row + k] * factor[(j + 1) * band + k];
            }
            factor[row + j] = value * inverseDiagonal[j];
            pivot -= factor[row + j] * factor[row + j];
        }
        for (; j < i; j += 4) {
            pivot -= factorFour(row, start, j);
        }
        inverseDiagonal[i] = 1 / Math.sqrt(pivot);
        return pivot > 0;
    }

    /** Four entries of a row at once, since each of their sums alone is too short to keep the processor busy. */
    private double factorFour(int row, int start, int j) {
        double[] values = factor;
        int first = (j + 1) * band;
        int second = first + band;
        int third = second + band;
        int fourth = third + band;
        double a = lower[row + j];
        double b = lower[row + j + 1];
        double c = lower[row + j + 2];
        double d = lower[row + j + 3];
        for (int k = start; k < j; k++) {
            double own = values[row + k];
            a -= own * values[first + k];
            b -= own * values[second + k];
            c -= own * values[third + k];
            d -= own * values[fourth + k];
        }
        a *= inverseDiagonal[j];
        b = (b - a * values[second + j]) * inverseDiagonal[j + 1];
        c = (c - a * values[third + j] - b * values[third + j + 1]) * inverseDiagonal[j + 2];
        d = (d - a * values[fourth + j] - b * values[fourth + j + 1] - c * values[fourth + j + 2])
                * inverseDiagonal[j + 3];
        values[row + j] = a;
        values[row + j + 1] = b;
        values[row + j + 2] = c;
        values[row + j + 3] = d;
        return a * a + b * b + c * c + d * d;
    }
}
