package unravel.solver.energy;

import java.util.Arrays;
import unravel.imaging.Footprint;
import unravel.preprocess.Field;

/** Inner products, over the field, of two footprints and their slopes. The PSF is separable, so they factorise. */
public final class Gram {
    private final Field field;
    /** How many pixels above and to the left of each corner lie outside the field; empty when none does. */
    private final int[] outsideCounts;

    Gram(Field field) {
        this.field = field;
        int stride = field.width() + 1;
        outsideCounts = new int[field.outside() == null ? 0 : stride * (field.height() + 1)];
        for (int pixel = 0; pixel < field.pixels() && outsideCounts.length > 0; pixel++) {
            int at = (pixel / field.width() + 1) * stride + pixel % field.width() + 1;
            outsideCounts[at] = outsideCounts[at - 1]
                    + outsideCounts[at - stride]
                    - outsideCounts[at - stride - 1]
                    + (field.contains(pixel) ? 0 : 1);
        }
    }

    /** The sum of squares of a footprint. */
    public double power(Footprint a) {
        if (outsideCounts.length > 0) {
            double[] products = new double[9];
            of(a, a, products);
            return products[0];
        }
        return sumOfSquares(a.columnValues, a.columns) * sumOfSquares(a.rowValues, a.rows);
    }

    private static double sumOfSquares(float[] values, int count) {
        float sum = 0;
        for (int i = 0; i < count; i++) {
            sum += values[i] * values[i];
        }
        return sum;
    }

    /**
     * Sets {@code out[3 k + l]} to the product of a's k-th and b's l-th image, of value, slope in x and slope in y.
     *
     * @return whether the footprints overlap at all
     */
    public boolean of(Footprint a, Footprint b, double[] out) {
        int left = Math.max(a.left, b.left);
        int right = Math.min(a.left + a.columns, b.left + b.columns);
        int top = Math.max(a.top, b.top);
        int bottom = Math.min(a.top + a.rows, b.top + b.rows);
        if (left >= right || top >= bottom) {
            Arrays.fill(out, 0);
            return false;
        }
        products(
                a.columnValues,
                a.columnSlopes,
                left - a.left,
                b.columnValues,
                b.columnSlopes,
                left - b.left,
                right - left,
                out);
        double plain = out[0];
        double secondSloped = out[1];
        double firstSloped = out[2];
        double bothSloped = out[3];
        products(a.rowValues, a.rowSlopes, top - a.top, b.rowValues, b.rowSlopes, top - b.top, bottom - top, out);
        out[8] = plain * out[3];
        out[7] = secondSloped * out[2];
        out[6] = plain * out[2];
        out[5] = firstSloped * out[1];
        out[4] = bothSloped * out[0];
        out[3] = firstSloped * out[0];
        out[2] = plain * out[1];
        out[1] = secondSloped * out[0];
        out[0] *= plain;
        if (outsideCounts.length > 0 && countOutside(left, right, top, bottom) > 0) {
            removeOutside(a, b, out);
        }
        return true;
    }

    private static void products(
            float[] a, float[] aSlopes, int aFrom, float[] b, float[] bSlopes, int bFrom, int count, double[] out) {
        float plain = 0;
        float secondSloped = 0;
        float firstSloped = 0;
        float bothSloped = 0;
        for (int i = 0; i < count; i++) {
            plain += a[aFrom + i] * b[bFrom + i];
            secondSloped += a[aFrom + i] * bSlopes[bFrom + i];
            firstSloped += aSlopes[aFrom + i] * b[bFrom + i];
            bothSloped += aSlopes[aFrom + i] * bSlopes[bFrom + i];
        }
        out[0] = plain;
        out[1] = secondSloped;
        out[2] = firstSloped;
        out[3] = bothSloped;
    }

    private int countOutside(int left, int right, int top, int bottom) {
        int stride = field.width() + 1;
        return outsideCounts[bottom * stride + right]
                - outsideCounts[bottom * stride + left]
                - outsideCounts[top * stride + right]
                + outsideCounts[top * stride + left];
    }

    /** Sums afresh over the pixels inside, since subtracting the others would cancel to rounding error. */
    private void removeOutside(Footprint a, Footprint b, double[] out) {
        Arrays.fill(out, 0);
        for (int row = Math.max(a.top, b.top); row < Math.min(a.top + a.rows, b.top + b.rows); row++) {
            int right = Math.min(a.left + a.columns, b.left + b.columns);
            for (int column = Math.max(a.left, b.left); column < right; column++) {
                for (int k = 0; k < 9 && field.contains(row * field.width() + column); k++) {
                    out[k] += image(a, k / 3, column, row) * image(b, k % 3, column, row);
                }
            }
        }
    }

    private static double image(Footprint footprint, int which, int column, int row) {
        return (which == 1 ? footprint.columnSlopes : footprint.columnValues)[column - footprint.left]
                * (which == 2 ? footprint.rowSlopes : footprint.rowValues)[row - footprint.top];
    }
}
