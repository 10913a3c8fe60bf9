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
            lower = new double[2 * length];
            factor = new double[2 * length];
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
        if (damping == Double.POSITIVE_INFINITY) {
            rowStart[i] = i;
            inverseDiagonal[i] = 0;
            return true;
        }
        int row = (i + 1) * band;
        int start = Math.max(0, i - band);
        while (start < i && (lower[row + start] == 0 || inverseDiagonal[start] == 0)) {
            start++;
        }
        rowStart[i] = start;
        double pivot = lower[row + i] + damping;
        for (int j = start; j < i; j++) {
            double value =
                    (lower[row + j] - dot(row, (j + 1) * band, Math.max(start, rowStart[j]), j)) * inverseDiagonal[j];
            factor[row + j] = value;
            pivot -= value * value;
        }
        inverseDiagonal[i] = 1 / Math.sqrt(pivot);
        return pivot > 0;
    }

    private double dot(int row, int otherRow, int from, int to) {
        double[] values = factor;
        double even = 0;
        double odd = 0;
        int k = from;
        for (; k + 1 < to; k += 2) {
            even += values[row + k] * values[otherRow + k];
            odd += values[row + k + 1] * values[otherRow + k + 1];
        }
        return k < to ? even + odd + values[row + k] * values[otherRow + k] : even + odd;
    }
}
