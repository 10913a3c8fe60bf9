package unravel.preprocess;

import java.util.Arrays;
import unravel.imaging.Convolution;

/**
 * Fits a smooth map to noisy per-pixel means, adding finer detail only while the data clearly hold some. A map is a
 * cubic spline with one coefficient for each cell, and a ring of cells beyond the field.
 */
final class SmoothMap {
    private static final double SIGNIFICANCE = 2.5;
    private static final int PASSES_PER_STEP = 3;
    private static final int MOST_STEPS_PER_SCALE = 6;
    private static final int RING = 2;
    private static final double CORNER = 2;

    private final Field field;
    private final boolean exact;
    private final int columns;
    private final int rows;
    private final Taps across;
    private final Taps down;

    /** For each pixel along an axis, the first of the four cells that it depends on, and their weights. */
    private record Taps(int[] first, float[] weights) {
        static Taps of(int pixels, int cell) {
            Taps taps = new Taps(new int[pixels], new float[4 * pixels]);
            for (int i = 0; i < pixels; i++) {
                double position = (i + 0.5) / cell - 0.5 + RING;
                double t = position % 1;
                taps.first[i] = (int) position - 1;
                taps.weights[4 * i] = (float) (Math.pow(1 - t, 3) / 6);
                taps.weights[4 * i + 1] = (float) (2.0 / 3 - t * t * (1 - t / 2));
                taps.weights[4 * i + 2] = (float) (2.0 / 3 - (1 - t) * (1 - t) * (1 + t) / 2);
                taps.weights[4 * i + 3] = (float) (t * t * t / 6);
            }
            return taps;
        }
    }

    /**
     * Detail finer than {@code finest} pixels is never followed.
     *
     * @param exact whether slopes are followed right into the corners, where a lasting error would become a still track
     */
    SmoothMap(Field field, double finest, boolean exact) {
        this.exact = exact;
        this.field = field;
        int cell = Math.max(2, (int) Math.round(finest));
        columns = (field.width() + cell - 1) / cell + 2 * RING;
        rows = (field.height() + cell - 1) / cell + 2 * RING;
        across = Taps.of(field.width(), cell);
        down = Taps.of(field.height(), cell);
    }

    /** As {@link #cells}, for each pixel. */
    float[] fit(float[] sums, float[] counts, double deviation, double negligible) {
        return enlarged(cells(sums, counts, deviation, negligible));
    }

    /**
     * Each pixel has a sum of samples and their count; both are 0 where there is none.
     *
     * @param deviation the standard deviation of one sample
     * @param negligible detail of a lower root mean square is left out, however sure
     */
    float[] cells(float[] sums, float[] counts, double deviation, double negligible) {
        float[] weight = gathered(counts);
        double total = total(weight);
        float[] level = new float[weight.length];
        Arrays.fill(level, (float) (total > 0 ? total(sums) / total : 0));
        float[] excess = excess(level, sums, counts);
        boolean uneven = false;
        for (double scale = Math.scalb(1.0, Math.getExponent(Math.max(columns, rows) / 4.0));
                scale >= 0.5;
                scale /= 2) {
            Convolution blur = Convolution.gaussian(columns, rows, scale, scale);
            double chance = 2
                    * deviation
                    * Math.min(0.3, blur.noiseGain())
                    * Math.sqrt((columns - 2 * RING) * (rows - 2 * RING) / total);
            for (int step = 0; step < (exact ? 2 : 1) * MOST_STEPS_PER_SCALE; step++) {
                float[] change = smoothed(excess, weight, blur);
                double squares = 0;
                double largest = 0;
                for (int i = 0; i < level.length; i++) {
                    squares += weight[i] * change[i] * change[i];
                    largest = Math.max(largest, weight[i] * change[i] * change[i]);
                }
                double size = Math.sqrt(squares / total);
                // A slope is followed into the corners last, and they are too small to show in the mean.
                size = !exact || !uneven ? size : Math.max(size, Math.sqrt(largest * level.length / total) / CORNER);
                // Detail that is there at all is followed to its end.
                if (!(size > Math.max(negligible, SIGNIFICANCE * chance) / (step == 0 ? 1 : 4))) {
                    break;
                }
                for (int i = 0; i < level.length; i++) {
                    level[i] += change[i];
                }
                excess = excess(level, sums, counts);
                uneven = true;
            }
        }
        return level;
    }

    private float[] excess(float[] level, float[] sums, float[] counts) {
        float[] left = enlarged(level);
        for (int pixel = 0; pixel < left.length; pixel++) {
            left[pixel] = sums[pixel] - counts[pixel] * left[pixel];
        }
        return gathered(left);
    }

    /** Smoothing what is left over, again and again, follows slopes right up to the border. */
    private static float[] smoothed(float[] sum, float[] weight, Convolution blur) {
        float[] level = new float[sum.length];
        float[] support = blur.apply(weight);
        float[] excess = new float[level.length];
        float thin = (float) (0.002 * total(weight) / weight.length);
        for (int pass = 0; pass < PASSES_PER_STEP; pass++) {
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

    /** From pixels to cells: the transpose of {@link #enlarged}. */
    private float[] gathered(float[] values) {
        int width = field.width();
        float[] cells = new float[columns * rows];
        float[][] lines = new float[rows][width];
        float[] line = new float[width];
        for (int row = 0; row < field.height(); row++) {
            System.arraycopy(values, row * width, line, 0, width);
            for (int tap = 0; tap < 4; tap++) {
                addScaled(lines[down.first[row] + tap], down.weights[4 * row + tap], line);
            }
        }
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < 4 * width; i++) {
                cells[row * columns + across.first[i / 4] + i % 4] += across.weights[i] * lines[row][i / 4];
            }
        }
        return cells;
    }

    /** From cells to pixels. */
    float[] enlarged(float[] cells) {
        int width = field.width();
        float[][] lines = new float[rows][width];
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < 4 * width; i++) {
                lines[row][i / 4] += across.weights[i] * cells[row * columns + across.first[i / 4] + i % 4];
            }
        }
        float[] map = new float[field.pixels()];
        float[] line = new float[width];
        for (int row = 0; row < field.height(); row++) {
            Arrays.fill(line, 0);
            for (int tap = 0; tap < 4; tap++) {
                addScaled(line, down.weights[4 * row + tap], lines[down.first[row] + tap]);
            }
            System.arraycopy(line, 0, map, row * width, width);
        }
        return map;
    }

    private static void addScaled(float[] sum, float factor, float[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    private static double total(float[] values) {
        double total = 0;
        for (float value : values) {
            total += value;
        }
        return total;
    }
}
