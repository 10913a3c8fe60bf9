package unravel.imaging.psf;

import static unravel.imaging.psf.Kernels.LANES;

import java.util.Arrays;

/** The sums down columns for a Java without the vector module. */
final class PlainColumnKernels implements ColumnKernels {
    @Override
    public void correlate(
            float[] down,
            int rows,
            float[] weights,
            float[] real,
            float[] imaginary,
            int at,
            int stride,
            float[] sums) {
        Arrays.fill(sums, 0);
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < LANES; lane++) {
                int pixel = at + row * stride + lane;
                float value = weights[pixel] * down[2 * row];
                float slope = weights[pixel] * down[2 * row + 1];
                sums[lane] += value * real[pixel];
                sums[LANES + lane] += slope * real[pixel];
                sums[2 * LANES + lane] += value * imaginary[pixel];
                sums[3 * LANES + lane] += slope * imaginary[pixel];
                sums[4 * LANES + lane] += value * down[2 * row];
                sums[5 * LANES + lane] += value * down[2 * row + 1];
                sums[6 * LANES + lane] += slope * down[2 * row + 1];
            }
        }
    }

    @Override
    public void overlap(
            float[] down,
            int downAt,
            float[] other,
            int otherAt,
            int rows,
            float[] weights,
            int at,
            int stride,
            float[] sums) {
        Arrays.fill(sums, 0, 4 * LANES, 0);
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < LANES; lane++) {
                float value = weights[at + row * stride + lane] * down[downAt + 2 * row];
                float slope = weights[at + row * stride + lane] * down[downAt + 2 * row + 1];
                sums[lane] += value * other[otherAt + 2 * row];
                sums[LANES + lane] += slope * other[otherAt + 2 * row];
                sums[2 * LANES + lane] += value * other[otherAt + 2 * row + 1];
                sums[3 * LANES + lane] += slope * other[otherAt + 2 * row + 1];
            }
        }
    }

    @Override
    public void add(
            float[] across,
            int acrossAt,
            float factor,
            float[] down,
            int rows,
            float[] weights,
            float[] frame,
            int at,
            int stride,
            float[] sums) {
        Arrays.fill(sums, 0, LANES, 0);
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < LANES; lane++) {
                int pixel = at + row * stride + lane;
                float light = across[acrossAt + lane] * factor * down[2 * row];
                sums[lane] += (light * 0.5f + frame[pixel]) * light * weights[pixel];
                frame[pixel] += light;
            }
        }
    }
}
