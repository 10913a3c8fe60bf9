package unravel.preprocess;

import java.util.Arrays;
import unravel.imaging.Convolution;
import unravel.support.Quantiles;

/** Fits a smooth map to noisy per-pixel means, adding finer detail only while the data clearly hold some. */
final class SmoothMap {
    private static final double SIGNIFICANCE = 2.5;
    private static final int PASSES_PER_SCALE = 3;

    private final Field field;
    private final int cell;
    private final int columns;
    private final int rows;

    /** Detail finer than {@code finest} pixels is never followed. */
    SmoothMap(Field field, double finest) {
        this.field = field;
        cell = Math.max(2, (int) Math.round(finest));
        columns = (field.width() + cell - 1) / cell;
        rows = (field.height() + cell - 1) / cell;
    }

    /**
     * Each pixel has a sum of samples and their count.
     *
     * @param deviation the standard deviation of one sample
     * @param negligible detail of a lower root mean square is left out, however sure
     */
    float[] fit(float[] sums, float[] counts, double deviation, double negligible) {
        float[] sum = binned(sums);
        float[] weight = binned(counts);
        double total = total(weight);
        float[] level = new float[sum.length];
        Arrays.fill(level, (float) (total > 0 ? total(sum) / total : 0));
        for (double scale = Math.scalb(1.0, Math.getExponent(Math.max(columns, rows) / 4.0)); scale >= 1; scale /= 2) {
            Convolution blur = Convolution.gaussian(columns, rows, scale, scale);
            float[] finer = refined(level, sum, weight, blur);
            double change = 0;
            for (int i = 0; i < level.length; i++) {
                change += weight[i] * (finer[i] - level[i]) * (finer[i] - level[i]);
            }
            double chance = 2 * deviation * blur.noiseGain() * Math.sqrt(level.length / total);
            if (Math.sqrt(change / total) > Math.max(negligible, SIGNIFICANCE * chance)) {
                level = finer;
            }
        }
        return enlarged(level);
    }

    /** Smoothing what is left over, again and again, follows slopes right up to the border. */
    private static float[] refined(float[] start, float[] sum, float[] weight, Convolution blur) {
        float[] level = start.clone();
        float[] support = blur.apply(weight);
        float[] excess = new float[level.length];
        float thin = (float) (0.02 * total(weight) / weight.length);
        for (int pass = 0; pass < PASSES_PER_SCALE; pass++) {
            for (int i = 0; i < level.length; i++) {
                excess[i] = sum[i] - weight[i] * level[i];
            }
            blur.apply(excess, excess);
            for (int i = 0; i < level.length; i++) {
                level[i] += excess[i] / (support[i] + thin);
            }
        }
        return level;
    }

    private float[] binned(float[] values) {
        float[] bins = new float[columns * rows];
        for (int row = 0; row < field.height(); row++) {
            for (int column = 0; column < field.width(); column++) {
                int pixel = row * field.width() + column;
                bins[row / cell * columns + column / cell] += field.contains(pixel) ? values[pixel] : 0;
            }
        }
        return bins;
    }

    /** The median of each cell, leaving NaN out. */
    float[] medians(float[] values) {
        float[] medians = new float[columns * rows];
        float[] inside = new float[cell * cell];
        for (int bin = 0; bin < medians.length; bin++) {
            int count = 0;
            for (int row = bin / columns * cell; row < Math.min(field.height(), (bin / columns + 1) * cell); row++) {
                for (int column = bin % columns * cell;
                        column < Math.min(field.width(), (bin % columns + 1) * cell);
                        column++) {
                    inside[count] = values[row * field.width() + column];
                    count += Float.isNaN(inside[count]) ? 0 : 1;
                }
            }
            medians[bin] = (float) Quantiles.of(inside, count, 0.5);
        }
        return medians;
    }

    /** Interpolates from cells to pixels. */
    float[] enlarged(float[] level) {
        float[] map = new float[field.pixels()];
        for (int row = 0; row < field.height(); row++) {
            double v = (row + 0.5) / cell - 0.5;
            int above = Math.max(0, Math.min(rows - 2, (int) v));
            int below = Math.min(rows - 1, above + 1);
            for (int column = 0; column < field.width(); column++) {
                double u = (column + 0.5) / cell - 0.5;
                double upper = along(level, above, u);
                map[row * field.width() + column] = (float) (upper + (v - above) * (along(level, below, u) - upper));
            }
        }
        return map;
    }

    private double along(float[] level, int row, double u) {
        int left = Math.max(0, Math.min(columns - 2, (int) u));
        double start = level[row * columns + left];
        return start + (u - left) * (level[row * columns + Math.min(columns - 1, left + 1)] - start);
    }

    private static double total(float[] values) {
        double total = 0;
        for (float value : values) {
            total += value;
        }
        return total;
    }
}
