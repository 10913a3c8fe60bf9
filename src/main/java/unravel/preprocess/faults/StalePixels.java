package unravel.preprocess.faults;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import unravel.preprocess.stage.Statistics;

/** Finds the pixels that keep their value from frame to frame, in a stack where noise changes all that is measured. */
final class StalePixels {
    /** A clock keeps its value in this share of the steps or more, and noise does not. */
    static final double MOSTLY = 0.85;

    /** A pixel that holds this share of its lit values was drawn on; one that sources visit holds none. */
    private static final double DRAWN = 0.6;

    private static final double DRAWN_ISLAND = 0.3;
    private static final double ISLAND_SHARE = 0.15;
    /** A patch at the ceiling that covers more of the frame than this is no clipped source. */
    private static final double LARGEST_CLIPPED = 0.05;

    private static final int FEWEST_STEPS_ON_SCREEN = 20;
    private static final int BESIDE_VISITS = 3;
    /** The chance, for the whole stack, that noise alone makes a pixel stale. */
    private static final double CHANCE = 0.01;

    private StalePixels() {}

    static BitSet find(PixelHistory history) {
        PixelGrid grid = history.grid;
        double least = leastRepeats(history);
        if (!history.isNoisy() || Double.isNaN(least)) {
            return new BitSet();
        }
        BitSet stale = grid.where(
                pixel -> history.repeats[pixel] >= least && history.held[pixel] >= DRAWN * history.lit[pixel]);
        float[] middle = Statistics.overTime(history.sample, 0.5);
        if (history.isScreen && history.steps >= FEWEST_STEPS_ON_SCREEN) {
            stale.or(grid.where(pixel -> isRim(history, pixel) || isSteadyWhite(history, pixel, middle)));
        }
        // Where the noise lies below black, the pixels beside a vessel do measure: they say that nothing is there.
        BitSet visited = grid.where(pixel -> history.repeats[pixel] >= MOSTLY
                && history.held[pixel] < DRAWN_ISLAND * history.lit[pixel]
                && !stale.get(pixel));
        grid.grown(visited, BESIDE_VISITS).stream()
                .filter(pixel -> history.lit[pixel] == 0)
                .forEach(stale::clear);
        // The core of a bright source that keeps still is clipped, not drawn.
        for (int[] patch : grid.patches(grid.where(pixel -> stale.get(pixel) && middle[pixel] == history.ceiling))) {
            if (patch.length < LARGEST_CLIPPED * grid.pixels()) {
                Arrays.stream(patch).forEach(stale::clear);
            }
        }
        addIslands(history, stale);
        return stale;
    }

    /** Video compression spills a little of the picture into its surround. */
    private static boolean isRim(PixelHistory history, int pixel) {
        return !Float.isNaN(history.repeats[pixel])
                && history.lit[pixel] < 0.04 * history.steps
                && history.highest[pixel] < history.floor + 3.5 * history.noise;
    }

    /** It also makes text flicker. So does tissue that keeps still, but that is seldom so bright beside something dark. */
    private static boolean isSteadyWhite(PixelHistory history, int pixel, float[] middle) {
        double span = history.ceiling - history.floor;
        return history.held[pixel] >= MOSTLY * history.steps
                && middle[pixel] > history.floor + 0.7 * span
                && IntStream.range(0, 25)
                        .anyMatch(step -> history.grid.valueAt(middle, pixel, step % 5 - 2, step / 5 - 2)
                                < history.floor + 0.25 * span);
    }

    /** The share of repeats that noise does not reach, by Chernoff's bound; NaN when the frames are too few. */
    private static double leastRepeats(PixelHistory history) {
        double usual = Math.max(0.01, history.usualRepeats);
        double needed = Math.log(history.grid.pixels() / CHANCE) / history.steps;
        double surprise = MOSTLY * Math.log(MOSTLY / usual) + (1 - MOSTLY) * Math.log((1 - MOSTLY) / (1 - usual));
        return surprise > needed ? MOSTLY : -Math.log(usual) > needed ? 1 : Double.NaN;
    }

    /** What lies apart from the picture, and changes only now and then. */
    private static void addIslands(PixelHistory history, BitSet stale) {
        List<int[]> patches = history.grid.patches(
                history.grid.where(pixel -> !stale.get(pixel) && !Float.isNaN(history.repeats[pixel])));
        int largest = patches.stream().mapToInt(patch -> patch.length).max().orElse(0);
        for (int[] patch : patches) {
            if (patch.length < ISLAND_SHARE * largest
                    && Arrays.stream(patch)
                                    .mapToDouble(pixel -> history.held[pixel] - DRAWN_ISLAND * history.lit[pixel])
                                    .sum()
                            >= 0) {
                Arrays.stream(patch).forEach(stale::set);
            }
        }
    }
}
