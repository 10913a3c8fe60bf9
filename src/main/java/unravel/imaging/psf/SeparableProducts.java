package unravel.imaging.psf;

import static unravel.imaging.psf.Footprint.PRODUCTS;
import static unravel.imaging.psf.Kernels.LANES;

/**
 * A {@link Footprint}'s products where the PSF is one real profile in x times one in y, as a camera's is. The pixels
 * are summed down each column first, so no image is ever painted. Scratch space for one thread.
 */
final class SeparableProducts {
    private static final ColumnKernels KERNELS = ColumnKernels.FASTEST;

    private final Profiles own;
    private final FrameLayout layout;
    private final int stride;
    private final float[] sums = new float[ColumnKernels.ZEROS + LANES];

    SeparableProducts(Profiles own, FrameLayout layout) {
        this.own = own;
        this.layout = layout;
        stride = layout.stride();
    }

    /** Both outputs must hold zeros. */
    void measure(float[] weights, float[] real, float[] imaginary, double[] out, double[] gram) {
        int at = layout.index(own.left, own.top);
        for (int column = 0; column < own.columns; column += LANES) {
            KERNELS.correlate(own.down, own.rows, weights, real, imaginary, at + column, stride, sums);
            addAcross(own.skipped + column, out, gram);
        }
        if (!layout.complex()) {
            out[3] = 0;
            out[4] = 0;
            out[5] = 0;
        }
        gram[PRODUCTS] = gram[1];
        gram[2 * PRODUCTS] = gram[2];
        gram[2 * PRODUCTS + 1] = gram[PRODUCTS + 2];
    }

    private void addAcross(int from, double[] out, double[] gram) {
        float[] across = own.across;
        float[] byColumn = sums;
        int slopesFrom = from + own.table.columns;
        float re = 0;
        float reX = 0;
        float reY = 0;
        float im = 0;
        float imX = 0;
        float imY = 0;
        float vv = 0;
        float vx = 0;
        float vy = 0;
        float xx = 0;
        float xy = 0;
        float yy = 0;
        for (int lane = 0; lane < LANES; lane++) {
            float value = across[from + lane];
            float slope = across[slopesFrom + lane];
            re += value * byColumn[lane];
            reX += slope * byColumn[lane];
            reY += value * byColumn[LANES + lane];
            im += value * byColumn[2 * LANES + lane];
            imX += slope * byColumn[2 * LANES + lane];
            imY += value * byColumn[3 * LANES + lane];
            float values = value * value;
            float mixed = value * slope;
            vv += values * byColumn[4 * LANES + lane];
            vx += mixed * byColumn[4 * LANES + lane];
            xx += slope * slope * byColumn[4 * LANES + lane];
            vy += values * byColumn[5 * LANES + lane];
            xy += mixed * byColumn[5 * LANES + lane];
            yy += values * byColumn[6 * LANES + lane];
        }
        out[0] += re;
        out[1] += reX;
        out[2] += reY;
        out[3] += im;
        out[4] += imX;
        out[5] += imY;
        gram[0] += vv;
        gram[1] += vx;
        gram[2] += vy;
        gram[PRODUCTS + 1] += xx;
        gram[PRODUCTS + 2] += xy;
        gram[2 * PRODUCTS + 2] += yy;
    }

    /** With another's value and, if asked, its slopes. The two must overlap, and the output hold zeros. */
    void correlate(float[] weights, Profiles other, boolean withSlopes, double[] out) {
        int fromRow = Math.max(own.top, other.top);
        int rows = Math.min(own.top + own.rows, other.top + other.rows) - fromRow;
        int from = Math.max(own.left, other.left);
        int to = Math.min(layout.width(), Math.min(own.left + own.columns, other.left + other.columns));
        for (int column = from; column < to; column += LANES) {
            KERNELS.overlap(
                    own.down,
                    2 * (fromRow - own.top),
                    other.down,
                    2 * (fromRow - other.top),
                    rows,
                    weights,
                    layout.index(column, fromRow),
                    stride,
                    sums);
            int count = Math.min(LANES, to - column);
            int ownAt = own.skipped + column - own.left;
            int otherAt = other.skipped + column - other.left;
            addAcross(ownAt, other.across, otherAt, 0, count, out, 0);
            if (withSlopes) {
                addAcross(ownAt, other.across, otherAt + other.table.columns, 0, count, out, PRODUCTS);
                addAcross(ownAt, other.across, otherAt, 2 * LANES, count, out, 2 * PRODUCTS);
            }
        }
    }

    private void addAcross(int from, float[] other, int otherFrom, int sumsFrom, int count, double[] out, int at) {
        float[] across = own.across;
        float[] byColumn = sums;
        int slopesFrom = from + own.table.columns;
        float value = 0;
        float slopeX = 0;
        float slopeY = 0;
        for (int lane = 0; lane < count; lane++) {
            float light = other[otherFrom + lane] * byColumn[sumsFrom + lane];
            value += across[from + lane] * light;
            slopeX += across[slopesFrom + lane] * light;
            slopeY += across[from + lane] * other[otherFrom + lane] * byColumn[sumsFrom + LANES + lane];
        }
        out[at] += value;
        out[at + 1] += slopeX;
        out[at + 2] += slopeY;
    }

    /** Adds the source, times a factor, to one part of a frame; returns the change of half its weighted squares. */
    double addTo(float[] weights, float[] frame, double factor) {
        int at = layout.index(own.left, own.top);
        double change = 0;
        for (int column = 0; column < own.columns; column += LANES) {
            KERNELS.add(
                    own.across,
                    own.skipped + column,
                    (float) factor,
                    own.down,
                    own.rows,
                    weights,
                    frame,
                    at + column,
                    stride,
                    sums);
            change += Kernels.total(sums, 0);
        }
        return change;
    }
}
