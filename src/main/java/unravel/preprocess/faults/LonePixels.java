package unravel.preprocess.faults;

import java.util.BitSet;
import unravel.preprocess.stage.Statistics;

/**
 * Finds hot, dead and counting pixels, and lines of them. Even a still source lights the pixels beside it, and these
 * do not.
 */
final class LonePixels {
    /** For one pixel and for two in a row: less than the share of its height that a PSF of σ = ½ px gives the next. */
    private static final double[] SPILL = {0.1, 0.015};

    private static final double ABOVE_NOISE = 2;
    /** Where the noise does not show in every frame, its typical size says less. */
    private static final double ABOVE_HIDDEN_NOISE = 10;

    private static final double[] ABOVE_ROUGHNESS = {7, 25};
    private static final double RESTLESS = 4;
    private static final double FOLLOWS = 0.05;
    private static final int NEIGHBOURHOOD = 3;
    /** Any more are the picture itself, which is then finer than its pixels. */
    private static final double MOST = 0.05;

    private final PixelHistory history;
    private final PixelGrid grid;
    private final float[] low;
    private final float[] high;
    private final float[] deviation;

    private LonePixels(PixelHistory history, BitSet gone) {
        this.history = history;
        grid = history.grid;
        low = Statistics.overTime(history.sample, 0.2);
        high = Statistics.overTime(history.sample, 0.8);
        deviation = new float[grid.pixels()];
        for (int pixel = 0; pixel < deviation.length; pixel++) {
            deviation[pixel] = (float) Math.sqrt(covariance(pixel, pixel));
        }
        BitSet unknown = grid.where(pixel -> gone.get(pixel) || isMostlyMissing(pixel));
        unknown.stream().forEach(pixel -> {
            low[pixel] = Float.NaN;
            high[pixel] = Float.NaN;
            deviation[pixel] = Float.NaN;
        });
    }

    /** Among the pixels that are not gone already. */
    static BitSet find(PixelHistory history, BitSet gone) {
        LonePixels finder = new LonePixels(history, gone);
        BitSet found = new BitSet();
        for (int pixel = 0; pixel < history.grid.pixels(); pixel++) {
            for (int dx = 0; dx < 2; dx++) {
                int dy = 1 - dx;
                for (int run = 1; run <= SPILL.length; run++) {
                    if (finder.standsOff(pixel, dx, dy, run, 1) || finder.standsOff(pixel, dx, dy, run, -1)) {
                        found.set(pixel);
                        found.set(history.grid.moved(pixel, (run - 1) * dx, (run - 1) * dy));
                    }
                }
                if (history.isNoisy() && finder.isRestless(pixel, dx, dy)) {
                    found.set(pixel);
                }
            }
        }
        return found.cardinality() > MOST * history.grid.pixels() ? new BitSet() : found;
    }

    /** Whether a run of pixels along an axis lies above its neighbours at all times, or below them for a sign of -1. */
    private boolean standsOff(int pixel, int dx, int dy, int run, int sign) {
        float[] image = sign > 0 ? low : high;
        double inner = Math.min(sign * image[pixel], sign * grid.valueAt(image, pixel, (run - 1) * dx, (run - 1) * dy));
        double far = sign * flanks(image, pixel, dx, dy, run, 2);
        double height = inner - far;
        if (!(height > (history.isNoisy() ? ABOVE_NOISE : ABOVE_HIDDEN_NOISE) * history.noise)) {
            return false;
        }
        double roughness = roughness(image, pixel, dx, dy);
        double spill = sign * flanks(image, pixel, dx, dy, run, 1) - far;
        boolean step = inner - sign * grid.valueAt(image, pixel, -dx, -dy) < 0.6 * height
                || inner - sign * grid.valueAt(image, pixel, run * dx, run * dy) < 0.6 * height;
        // A thin vessel stands out far more at some times than at others.
        float[] other = sign > 0 ? high : low;
        double otherHeight = sign * (other[pixel] - flanks(other, pixel, dx, dy, run, 2));
        boolean steady = otherHeight > 0.3 * height && otherHeight < 2 * height + 4 * history.noise;
        return !step
                && steady
                && height > ABOVE_ROUGHNESS[run - 1] * roughness
                && Math.abs(spill) < SPILL[run - 1] * height + 1.5 * roughness;
    }

    /** The mean of the measured ones of the two pixels at that distance from either end of a run. */
    private double flanks(float[] image, int pixel, int dx, int dy, int run, int distance) {
        float before = grid.valueAt(image, pixel, -distance * dx, -distance * dy);
        float after = grid.valueAt(image, pixel, (run - 1 + distance) * dx, (run - 1 + distance) * dy);
        return Float.isNaN(before) ? after : Float.isNaN(after) ? before : (before + (double) after) / 2;
    }

    /** The median step between pixels nearby. */
    private double roughness(float[] image, int pixel, int dx, int dy) {
        int side = 2 * NEIGHBOURHOOD + 1;
        float[] steps = new float[side * side];
        for (int i = 0; i < steps.length; i++) {
            int x = i % side - NEIGHBOURHOOD;
            int y = i / side - NEIGHBOURHOOD;
            steps[i] = Math.abs(grid.valueAt(image, pixel, x + dx, y + dy) - grid.valueAt(image, pixel, x, y));
        }
        return Statistics.quantile(steps, 0.5);
    }

    /** Whether it changes far more than its neighbours along an axis, and they do not change with it. */
    private boolean isRestless(int pixel, int dx, int dy) {
        if (!(deviation[pixel] > RESTLESS * history.noise)) {
            return false;
        }
        boolean compared = false;
        for (int side = -1; side <= 1; side += 2) {
            int next = grid.moved(pixel, side * dx, side * dy);
            if (next >= 0 && !Float.isNaN(deviation[next])) {
                // The slope is known only as well as the neighbour's own changes allow.
                double slope = covariance(pixel, next) / covariance(pixel, pixel);
                double error = deviation[next] / deviation[pixel] / Math.sqrt(history.sample.length);
                if (deviation[pixel] < RESTLESS * deviation[next] || slope > FOLLOWS + error) {
                    return false;
                }
                compared = true;
            }
        }
        return compared;
    }

    private boolean isMostlyMissing(int pixel) {
        int missing = 0;
        for (float[] frame : history.sample) {
            missing += Float.isNaN(frame[pixel]) ? 1 : 0;
        }
        return 2 * missing > history.sample.length;
    }

    private double covariance(int pixel, int other) {
        double sum = 0;
        double otherSum = 0;
        double products = 0;
        int count = 0;
        for (float[] frame : history.sample) {
            double product = (double) frame[pixel] * frame[other];
            if (!Double.isNaN(product)) {
                sum += frame[pixel];
                otherSum += frame[other];
                products += product;
                count++;
            }
        }
        double covariance = (products - sum * otherSum / count) / count;
        return pixel == other ? Math.max(0, covariance) : covariance;
    }
}
