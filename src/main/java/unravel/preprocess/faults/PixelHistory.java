package unravel.preprocess.faults;

import java.util.Arrays;
import java.util.stream.IntStream;
import unravel.imaging.Stack;
import unravel.preprocess.stage.Spread;
import unravel.preprocess.stage.Statistics;
import unravel.support.Cancellation;

/** How each pixel of real frames behaves over time. A pixel that is never measured has NaN for everything. */
final class PixelHistory {
    private static final int SAMPLED_PIXELS = 4_000_000;
    private static final int FEWEST_FRAMES = 16;
    private static final int MOST_FRAMES = 40;
    /** Speckle of more grey levels than this hides the flicker that video compression leaves in what is drawn. */
    private static final double COARSE_NOISE = 10;

    private static final double BLACK_SHARE = 0.02;
    private static final float NEARLY_BLACK = 4;

    final PixelGrid grid;
    /** Frames from all over the stack. */
    final float[][] sample;
    /** For each of those, one that is a little later or earlier. */
    final float[][] nearby;

    final float floor;
    final float ceiling;
    /** A typical pixel's standard deviation from frame to frame. */
    final double noise;
    /** The steps from one frame to the next that were looked at. */
    final int steps;
    /** The share of the steps in which a pixel keeps its value. */
    final float[] repeats;
    /** The steps from a value that is clearly above the floor. */
    final float[] lit;
    /** Those of them in which the value is kept. */
    final float[] held;
    /** The median of {@link #repeats} among the pixels that ever change. */
    final double usualRepeats;

    final float[] highest;
    /** Whether the frames are coarse speckle in a blank surround, in which a slight flicker counts as no change. */
    final boolean isScreen;

    private final boolean white;

    /** The frames must be three or more. */
    PixelHistory(Stack stack, int[] frames, Cancellation cancellation) {
        grid = PixelGrid.of(stack);
        float[][] all =
                Arrays.stream(frames).mapToObj(frame -> stack.real()[frame]).toArray(float[][]::new);
        int[] chosen = Spread.some(
                IntStream.range(0, all.length).toArray(),
                Spread.count(grid.pixels(), SAMPLED_PIXELS, FEWEST_FRAMES, MOST_FRAMES));
        sample = Arrays.stream(chosen).mapToObj(i -> all[i]).toArray(float[][]::new);
        nearby = Arrays.stream(chosen)
                .mapToObj(i -> all[i + 3 < all.length ? i + 3 : Math.max(0, i - 3)])
                .toArray(float[][]::new);
        float[] extremes = Statistics.extremes(all);
        floor = extremes[0];
        ceiling = extremes[1];

        float[] spread = new float[grid.pixels()];
        float[] bounce = new float[grid.pixels()];
        measureChanges(all, chosen, spread, bounce);
        double typical = Statistics.quantile(spread, 0.5);
        noise = Double.isNaN(typical) ? 0 : typical;
        white = Statistics.quantile(bounce, 0.5) < -0.25;

        repeats = new float[grid.pixels()];
        lit = new float[grid.pixels()];
        held = new float[grid.pixels()];
        highest = new float[grid.pixels()];
        Arrays.fill(highest, floor);
        isScreen = isEightBit()
                && noise > COARSE_NOISE
                && Statistics.shareOf(floor, sample) > BLACK_SHARE
                && IntStream.range(0, spread.length)
                                .filter(pixel -> Float.isNaN(spread[pixel]))
                                .count()
                        > BLACK_SHARE * spread.length;
        steps = count(all, cancellation);
        float[] changing = repeats.clone();
        for (int pixel = 0; pixel < changing.length; pixel++) {
            changing[pixel] = changing[pixel] < 1 ? changing[pixel] : Float.NaN;
        }
        usualRepeats = Statistics.quantile(changing, 0.5);
    }

    /** Whether the pixels that carry a signal change in most frames, so that one which does not stands out. */
    boolean isNoisy() {
        // Tissue on a screen changes more than its noise does, and smoothly.
        return usualRepeats < (white ? 0.6 : isEightBit() ? 0.3 : 0);
    }

    private boolean isEightBit() {
        return floor >= 0 && ceiling > 100 && ceiling <= 255;
    }

    /** A change is followed by its opposite in noise, with a correlation of -½, and by its like as a source passes. */
    private static void measureChanges(float[][] all, int[] chosen, float[] spread, float[] bounce) {
        double[] squares = new double[spread.length];
        double[] products = new double[spread.length];
        int[] counts = new int[spread.length];
        for (int frame : chosen) {
            int middle = Math.max(1, Math.min(all.length - 2, frame));
            addChanges(all[middle - 1], all[middle], all[middle + 1], squares, products, counts);
        }
        for (int pixel = 0; pixel < spread.length; pixel++) {
            spread[pixel] = squares[pixel] > 0 ? (float) Math.sqrt(squares[pixel] / counts[pixel] / 2) : Float.NaN;
            bounce[pixel] = (float) (products[pixel] / squares[pixel]);
        }
    }

    private static void addChanges(
            float[] first, float[] second, float[] third, double[] squares, double[] products, int[] counts) {
        for (int pixel = 0; pixel < squares.length; pixel++) {
            double before = second[pixel] - first[pixel];
            double after = third[pixel] - second[pixel];
            if (!Double.isNaN(before + after)) {
                squares[pixel] += (before * before + after * after) / 2;
                products[pixel] += before * after;
                counts[pixel]++;
            }
        }
    }

    private int count(float[][] all, Cancellation cancellation) {
        float[] measured = new float[repeats.length];
        int count = 0;
        for (int frame = 1; frame < all.length; frame++) {
            cancellation.throwIfRequested();
            if (!Arrays.equals(all[frame - 1], all[frame])) {
                countStep(all[frame - 1], all[frame], measured);
                count++;
            }
        }
        for (int pixel = 0; pixel < repeats.length; pixel++) {
            // Over a few steps, a pixel may keep its value by chance.
            repeats[pixel] /= measured[pixel] == 0 ? 0 : Math.max(measured[pixel], count / 2f);
        }
        return count;
    }

    private void countStep(float[] from, float[] to, float[] measured) {
        float tolerance = isScreen ? (float) (noise / 4) : 0;
        float dark = floor + (isScreen ? (float) (0.75 * noise) : isEightBit() ? NEARLY_BLACK : 0);
        for (int pixel = 0; pixel < from.length; pixel++) {
            float change = Math.abs(to[pixel] - from[pixel]);
            int bright = from[pixel] > dark ? 1 : 0;
            measured[pixel] += Float.isNaN(change) ? 0 : 1;
            repeats[pixel] += change == 0 ? 1 : 0;
            lit[pixel] += bright;
            held[pixel] += change <= tolerance ? bright : 0;
            highest[pixel] = to[pixel] > highest[pixel] ? to[pixel] : highest[pixel];
        }
    }
}
