package unravel.analysis;

/**
 * The stretch of a line that one vessel fills, judged from where tracks cross the line. It ends where the crossings
 * run out, or at a dip that is too deep to be chance.
 */
public record Hill(double from, double to) {
    private static final int BINS_PER_SMOOTHING = 2;
    private static final int MOST_BINS = 2000;
    /** Smoothed, one track stands 1 high, and has fallen to this two kernel widths away. */
    private static final double NOBODY = 0.15;

    private static final double FOOT = 0.02;
    private static final double DEEP_DIP = 0.6;
    private static final double STANDARD_ERRORS = 3;

    /**
     * Finds the hill on which {@code start} lies.
     *
     * @param crossings where tracks cross, of which the first {@code count} are used
     * @param reach how far to look on either side of the start
     * @param smoothing the standard deviation of the kernel
     * @param strays how many crossings in a unit of length belong to no vessel
     */
    public static Hill around(
            double[] crossings, int count, double start, double reach, double smoothing, double strays) {
        double step = Math.max(smoothing / BINS_PER_SMOOTHING, 2 * reach / MOST_BINS);
        int middle = (int) Math.ceil(reach / step);
        double[] heights = smoothed(crossings, count, start - middle * step, step, 2 * middle + 1);
        double floor = Math.max(NOBODY, strays * BINS_PER_SMOOTHING * step * Math.sqrt(2 * Math.PI));
        int top = middle;
        while (top + 1 < heights.length && heights[top + 1] > heights[top]) {
            top++;
        }
        while (top > 0 && heights[top - 1] > heights[top]) {
            top--;
        }
        // The first summit may be a bump on the hill's flank, so the feet are sought again from the highest point.
        int last = foot(heights, top, 1, floor);
        for (int bin = foot(heights, top, -1, floor); bin <= last; bin++) {
            top = heights[bin] > heights[top] ? bin : top;
        }
        return new Hill(
                start + (foot(heights, top, -1, floor) - middle - 0.5) * step,
                start + (foot(heights, top, 1, floor) - middle + 0.5) * step);
    }

    public boolean holds(double position) {
        return position >= from && position <= to;
    }

    private static double[] smoothed(double[] crossings, int count, double low, double step, int bins) {
        double[] counts = new double[bins];
        for (int i = 0; i < count; i++) {
            long bin = Math.round((crossings[i] - low) / step);
            if (bin >= 0 && bin < bins) {
                counts[(int) bin]++;
            }
        }
        double[] heights = new double[bins];
        for (int offset = -3 * BINS_PER_SMOOTHING; offset <= 3 * BINS_PER_SMOOTHING; offset++) {
            double weight = Math.exp(-0.5 * offset * offset / (BINS_PER_SMOOTHING * BINS_PER_SMOOTHING));
            for (int bin = Math.max(0, -offset); bin < Math.min(bins, bins - offset); bin++) {
                heights[bin] += weight * counts[bin + offset];
            }
        }
        return heights;
    }

    private static int foot(double[] heights, int top, int direction, double floor) {
        double peak = heights[top];
        int dip = top;
        int bin = top;
        for (; bin + direction >= 0 && bin + direction < heights.length; bin += direction) {
            double next = heights[bin + direction];
            if (next < Math.max(floor, FOOT * peak)) {
                break;
            }
            if (next < heights[dip]) {
                dip = bin + direction;
            } else if (isRealDip(heights[dip], Math.min(peak, next))) {
                return dip;
            } else if (next > peak) {
                peak = next;
                dip = bin + direction;
            }
        }
        return bin;
    }

    /** A smoothed count of Poisson events has a variance of its height over √2. */
    private static boolean isRealDip(double dip, double summit) {
        return dip < DEEP_DIP * summit && summit - dip > STANDARD_ERRORS * Math.sqrt((summit + dip) / Math.sqrt(2));
    }
}
