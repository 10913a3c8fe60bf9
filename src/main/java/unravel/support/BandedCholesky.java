package unravel.support;

/**
 * Solves a {@link BandedSystem} in blocks of 4 by 4 entries, since a single entry's sum is too short to keep the
 * processor busy. Its storage is reused.
 */
final class BandedCholesky {
    private static final int BLOCK = 4;

    /** Entry (i, j) lies at (i + 1) width + j. */
    private double[] factor = new double[0];
    /** 0 for an unknown that is held, and for those that fill up the last block. */
    private double[] inverses = new double[0];

    private double[] values = new double[0];
    /** For each block of rows, the first column that it has kept. */
    private int[] starts = new int[0];

    private int width;
    private boolean positive;

    /** As {@link BandedSystem#solve}, for a matrix whose entry (i, j) lies at (i + 1) band + j. */
    double solve(double[] lower, double[] gradient, int size, int band, double[] damping, double[] step) {
        int filled = (size + BLOCK - 1) / BLOCK * BLOCK;
        makeRoom(filled, band);
        positive = true;
        for (int i = 0; i < filled; i += BLOCK) {
            int start = i;
            for (int row = i; row < Math.min(size, i + BLOCK); row++) {
                start = damping[row] == Double.POSITIVE_INFINITY ? start : firstColumn(lower, band, row, start);
            }
            start -= start % BLOCK;
            starts[i / BLOCK] = start;
            for (int row = i; row < i + BLOCK; row++) {
                boolean free = row < size && damping[row] != Double.POSITIVE_INFINITY;
                load(lower, band, row, start, free);
                factor[(row + 1) * width + row] += free ? damping[row] : Double.POSITIVE_INFINITY;
                values[row] = free ? -gradient[row] : 0;
            }
            for (int j = start; j < i; j += BLOCK) {
                factorHalfBlock(i, j, Math.max(start, starts[j / BLOCK]));
                factorHalfBlock(i + 2, j, Math.max(start, starts[j / BLOCK]));
            }
            factorDiagonal(i, start);
            if (!positive) {
                return Double.NaN;
            }
        }
        double decrease = 0;
        for (int i = 0; i < size; i++) {
            decrease += values[i] * values[i] / 2;
        }
        for (int i = filled - BLOCK; i >= 0; i -= BLOCK) {
            substituteBack(i);
        }
        System.arraycopy(values, 0, step, 0, size);
        return decrease;
    }

    private void makeRoom(int size, int band) {
        width = band + 2 * BLOCK;
        if (factor.length < (size + 1) * (width + 1)) {
            factor = new double[Math.max((size + 1) * (width + 1), 2 * factor.length)];
        }
        if (inverses.length < size) {
            inverses = new double[2 * size];
            values = new double[2 * size];
            starts = new int[2 * size / BLOCK];
        }
    }

    /** The first that counts in a row, unless that lies beyond a given one. */
    private int firstColumn(double[] lower, int band, int row, int latest) {
        int column = Math.max(0, row - band);
        while (column < latest && (lower[(row + 1) * band + column] == 0 || inverses[column] == 0)) {
            column++;
        }
        return Math.min(column, latest);
    }

    private void load(double[] lower, int band, int row, int start, boolean free) {
        int from = free ? Math.max(start, row - band) : row + 1;
        for (int column = start; column < from; column++) {
            factor[(row + 1) * width + column] = 0;
        }
        if (free) {
            System.arraycopy(lower, (row + 1) * band + from, factor, (row + 1) * width + from, row + 1 - from);
        }
    }

    /** Rows a and b from i, in the columns 0 to 3 from j: more sums at once would not fit in the registers. */
    private void factorHalfBlock(int i, int j, int start) {
        double[] f = factor;
        int a = (i + 1) * width;
        int b = a + width;
        int first = (j + 1) * width;
        int second = first + width;
        int third = second + width;
        int fourth = third + width;
        double a0 = f[a + j];
        double a1 = f[a + j + 1];
        double a2 = f[a + j + 2];
        double a3 = f[a + j + 3];
        double b0 = f[b + j];
        double b1 = f[b + j + 1];
        double b2 = f[b + j + 2];
        double b3 = f[b + j + 3];
        for (int k = start; k < j; k++) {
            double ofA = f[a + k];
            double ofB = f[b + k];
            double of0 = f[first + k];
            a0 -= ofA * of0;
            b0 -= ofB * of0;
            double of1 = f[second + k];
            a1 -= ofA * of1;
            b1 -= ofB * of1;
            double of2 = f[third + k];
            a2 -= ofA * of2;
            b2 -= ofB * of2;
            double of3 = f[fourth + k];
            a3 -= ofA * of3;
            b3 -= ofB * of3;
        }
        divide(a + j, j, a0, a1, a2, a3);
        divide(b + j, j, b0, b1, b2, b3);
    }

    /** Divides four entries of a row by the diagonal block at j, and stores them. */
    private void divide(int at, int j, double first, double second, double third, double fourth) {
        double[] f = factor;
        int row = (j + 2) * width + j;
        double a = first * inverses[j];
        double b = (second - a * f[row]) * inverses[j + 1];
        row += width;
        double c = (third - a * f[row] - b * f[row + 1]) * inverses[j + 2];
        row += width;
        f[at + 3] = (fourth - a * f[row] - b * f[row + 1] - c * f[row + 2]) * inverses[j + 3];
        f[at + 2] = c;
        f[at + 1] = b;
        f[at] = a;
    }

    /** Also takes the forward substitution through these rows. */
    private void factorDiagonal(int i, int start) {
        double[] f = factor;
        int a = (i + 1) * width;
        int b = a + width;
        int c = b + width;
        int d = c + width;
        double aa = f[a + i];
        double ba = f[b + i];
        double bb = f[b + i + 1];
        double ca = f[c + i];
        double cb = f[c + i + 1];
        double cc = f[c + i + 2];
        double da = f[d + i];
        double db = f[d + i + 1];
        double dc = f[d + i + 2];
        double dd = f[d + i + 3];
        double[] y = values;
        double ya = y[i];
        double yb = y[i + 1];
        double yc = y[i + 2];
        double yd = y[i + 3];
        for (int k = start; k < i; k++) {
            double ofA = f[a + k];
            double ofB = f[b + k];
            double ofC = f[c + k];
            double ofD = f[d + k];
            aa -= ofA * ofA;
            ba -= ofB * ofA;
            bb -= ofB * ofB;
            ca -= ofC * ofA;
            cb -= ofC * ofB;
            cc -= ofC * ofC;
            da -= ofD * ofA;
            db -= ofD * ofB;
            dc -= ofD * ofC;
            dd -= ofD * ofD;
            ya -= ofA * y[k];
            yb -= ofB * y[k];
            yc -= ofC * y[k];
            yd -= ofD * y[k];
        }
        double inverse = pivot(i, aa);
        ba *= inverse;
        ca *= inverse;
        da *= inverse;
        ya *= inverse;
        inverse = pivot(i + 1, bb - ba * ba);
        cb = (cb - ca * ba) * inverse;
        db = (db - da * ba) * inverse;
        yb = (yb - ya * ba) * inverse;
        inverse = pivot(i + 2, cc - ca * ca - cb * cb);
        dc = (dc - da * ca - db * cb) * inverse;
        yc = (yc - ya * ca - yb * cb) * inverse;
        y[i + 3] = (yd - ya * da - yb * db - yc * dc) * pivot(i + 3, dd - da * da - db * db - dc * dc);
        y[i + 2] = yc;
        y[i + 1] = yb;
        y[i] = ya;
        f[b + i] = ba;
        f[c + i] = ca;
        f[c + i + 1] = cb;
        f[d + i] = da;
        f[d + i + 1] = db;
        f[d + i + 2] = dc;
    }

    private double pivot(int row, double square) {
        positive &= square > 0;
        inverses[row] = 1 / Math.sqrt(square);
        return inverses[row];
    }

    private void substituteBack(int i) {
        double[] f = factor;
        double[] x = values;
        int a = (i + 1) * width;
        int b = a + width;
        int c = b + width;
        int d = c + width;
        double xd = x[i + 3] * inverses[i + 3];
        double xc = (x[i + 2] - f[d + i + 2] * xd) * inverses[i + 2];
        double xb = (x[i + 1] - f[d + i + 1] * xd - f[c + i + 1] * xc) * inverses[i + 1];
        double xa = (x[i] - f[d + i] * xd - f[c + i] * xc - f[b + i] * xb) * inverses[i];
        x[i] = xa;
        x[i + 1] = xb;
        x[i + 2] = xc;
        x[i + 3] = xd;
        for (int k = starts[i / BLOCK]; k < i; k++) {
            x[k] -= f[a + k] * xa + f[b + k] * xb + f[c + k] * xc + f[d + k] * xd;
        }
    }
}
