package unravel.motion;

/** Small filters on row-major pictures, in which NaN marks a pixel that is not to be used. */
final class Blur {
    private Blur() {}

    /** The means of squares of {@code bin} pixels; what is left over at the right and the bottom is dropped. */
    static float[] binned(float[] values, int width, int height, int bin) {
        if (bin == 1) {
            return values;
        }
        int columns = width / bin;
        float[] means = new float[columns * (height / bin)];
        float share = 1f / (bin * bin);
        for (int row = 0; row < height / bin * bin; row++) {
            for (int column = 0; column < columns; column++) {
                float sum = 0;
                for (int i = 0; i < bin; i++) {
                    sum += values[row * width + column * bin + i];
                }
                means[row / bin * columns + column] += share * sum;
            }
        }
        return means;
    }

    /** By 1-2-1 in both directions. The border, and the neighbours of NaN, become NaN. */
    static float[] softened(float[] values, int width) {
        float[] across = new float[values.length];
        for (int row = 0; row < values.length; row += width) {
            for (int i = row + 1; i < row + width - 1; i++) {
                across[i] = values[i - 1] + 2 * values[i] + values[i + 1];
            }
            across[row] = Float.NaN;
            across[row + width - 1] = Float.NaN;
        }
        float[] both = new float[values.length];
        for (int i = 0; i < both.length; i++) {
            both[i] = i < width || i >= both.length - width
                    ? Float.NaN
                    : (across[i - width] + 2 * across[i] + across[i + width]) / 16;
        }
        return both;
    }

    /** The sum over the square that reaches {@code radius} pixels from each; NaN counts as 0. */
    static float[] boxSums(float[] values, int width, int radius) {
        int height = values.length / width;
        double[] columns = new double[width];
        float[] sums = new float[values.length];
        for (int row = -radius; row < height; row++) {
            addRow(values, row + radius, 1, columns);
            addRow(values, row - radius - 1, -1, columns);
            double sum = 0;
            for (int column = -radius; row >= 0 && column < width; column++) {
                sum += (column + radius < width ? columns[column + radius] : 0)
                        - (column > radius ? columns[column - radius - 1] : 0);
                if (column >= 0) {
                    sums[row * width + column] = (float) sum;
                }
            }
        }
        return sums;
    }

    /** How many values each of those sums has. */
    static float[] boxCounts(float[] values, int width, int radius) {
        float[] ones = new float[values.length];
        for (int i = 0; i < ones.length; i++) {
            ones[i] = Float.isNaN(values[i]) ? 0 : 1;
        }
        return boxSums(ones, width, radius);
    }

    private static void addRow(float[] values, int row, int sign, double[] columns) {
        int start = row * columns.length;
        if (row >= 0 && start < values.length) {
            for (int column = 0; column < columns.length; column++) {
                float value = values[start + column];
                columns[column] += Float.isNaN(value) ? 0 : sign * value;
            }
        }
    }
}
