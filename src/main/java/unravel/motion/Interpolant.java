package unravel.motion;

/** The cubic B-spline through a picture's values. Cheaper kernels misjudge slopes, and with them every small shift. */
final class Interpolant {
    private static final double POLE = Math.sqrt(3) - 2;
    private static final int REACH = 6;

    private final int width;
    private final int height;
    private final float[] coefficients;
    /** For each pixel, whether the square between it and its neighbours to the right and below can be used. */
    private final boolean[] usable;

    Interpolant(float[] values, int width) {
        this.width = width;
        height = values.length / width;
        float[] filled = new float[values.length];
        usable = new boolean[values.length];
        for (int i = 0; i < filled.length; i++) {
            filled[i] = Float.isFinite(values[i]) ? values[i] : 0;
            int column = i % width;
            int row = i / width;
            usable[i] = column >= 1
                    && column < width - 2
                    && row >= 1
                    && row < height - 2
                    && Float.isFinite(values[i] + values[i + 1] + values[i + width] + values[i + width + 1]);
        }
        coefficients = sharpenedAndTransposed(sharpenedAndTransposed(filled, width), height);
    }

    /** Writes the value and its slopes along x and y, unless the point lies where the picture has none. */
    boolean at(double x, double y, float[] out) {
        if (!(x >= 0 && y >= 0 && x < width && y < height && usable[((int) y) * width + (int) x])) {
            return false;
        }
        float s = (float) (x - (int) x);
        float t = (float) (y - (int) y);
        int at = ((int) y - 1) * width + (int) x - 1;
        float[] c = coefficients;
        int second = at + width;
        int third = second + width;
        int fourth = third + width;
        float v0 = value(c[at], c[at + 1], c[at + 2], c[at + 3], s);
        float v1 = value(c[second], c[second + 1], c[second + 2], c[second + 3], s);
        float v2 = value(c[third], c[third + 1], c[third + 2], c[third + 3], s);
        float v3 = value(c[fourth], c[fourth + 1], c[fourth + 2], c[fourth + 3], s);
        out[0] = value(v0, v1, v2, v3, t);
        out[1] = value(
                slope(c[at], c[at + 1], c[at + 2], c[at + 3], s),
                slope(c[second], c[second + 1], c[second + 2], c[second + 3], s),
                slope(c[third], c[third + 1], c[third + 2], c[third + 3], s),
                slope(c[fourth], c[fourth + 1], c[fourth + 2], c[fourth + 3], s),
                t);
        out[2] = slope(v0, v1, v2, v3, t);
        return true;
    }

    private static float value(float a, float b, float c, float d, float t) {
        float r = 1 - t;
        return (r * r * r * (a - b) + t * t * t * (d - b) + (1 + 3 * t * (1 + t * r)) * (c - b)) * (1f / 6) + b;
    }

    private static float slope(float a, float b, float c, float d, float t) {
        float r = 1 - t;
        return 0.5f * (r * r * (b - a) + t * t * (d - c)) + (0.5f + t * r) * (c - b);
    }

    /** Undoes the B-spline's own blur along each row. */
    private static float[] sharpenedAndTransposed(float[] values, int width) {
        int height = values.length / width;
        float[] out = new float[values.length];
        for (int row = 0; row < height; row++) {
            int start = row * width;
            for (int column = 0; column < width; column++) {
                double tap = Math.sqrt(3);
                double sum = tap * values[start + column];
                for (int step = 1; step <= REACH; step++) {
                    tap *= POLE;
                    sum += tap
                            * (values[start + Math.max(0, column - step)]
                                    + values[start + Math.min(width - 1, column + step)]);
                }
                out[column * height + row] = (float) sum;
            }
        }
        return out;
    }
}
