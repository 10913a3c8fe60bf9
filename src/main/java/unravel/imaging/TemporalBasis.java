package unravel.imaging;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import unravel.support.Workers;

/**
 * Ways in which every pixel may change over time without any source, as tissue does.
 *
 * @param vectors orthonormal, each with its real parts and then any imaginary parts
 */
public record TemporalBasis(double[][] vectors) {
    private static final int TILE_PIXELS = 1200;
    /** Where pixels do not depend on each other. Memory is quicker to read in long runs. */
    private static final int LONG_TILE_PIXELS = 2500;

    private static final int FEWEST_STEPS = 2;
    /** More vectors take more of each bubble, and give it back more slowly. */
    private static final int VECTORS_PER_STEP = 8;

    private static final int MOST_STEPS = 7;

    /**
     * Fits the tissue and subtracts it. A plain projection takes a share of each slow bubble, and leaves the negative
     * of it in the other frames, so each pixel is fitted again to the frames in which it is dark. Bubbles bend the
     * vectors too, and no few vectors suit all of a tissue that stretches, so each frame is also fitted again, tile
     * by tile, to the pixels that are dark in it.
     *
     * @param imaginary null for real frames; all values must be finite
     */
    public void removeFrom(float[][] real, float @Nullable [][] imaginary, Workers workers) {
        sumOverTiles(real, imaginary, TILE_PIXELS, workers, tile -> {
            TissueImages images = tile.project();
            for (int step = 0; step < Math.min(MOST_STEPS, FEWEST_STEPS + vectors.length / VECTORS_PER_STEP); step++) {

                tile.refitFrames(images);
                tile.refitPixels();
            }
            return 0;
        });
    }

    /**
     * One step of each pixel's fit, which lowers the weighted sum of squares as long as no weight exceeds 1.
     *
     * @return the change of half that sum
     */
    public double refit(float[][] real, float @Nullable [][] imaginary, float[][] weights, Workers workers) {
        return sumOverTiles(real, imaginary, LONG_TILE_PIXELS, workers, tile -> tile.refitPixels(weights));
    }

    private double sumOverTiles(
            float[][] real,
            float @Nullable [][] imaginary,
            int length,
            Workers workers,
            ToDoubleFunction<TissueTile> action) {
        long pixels = real[0].length;
        double[] results = new double[vectors.length == 0 ? 0 : (int) ((pixels + length - 1) / length)];
        int tiles = results.length;
        workers.forEach(
                tiles,
                tile -> results[tile] = action.applyAsDouble(new TissueTile(
                        vectors,
                        real,
                        imaginary,
                        (int) (tile * pixels / tiles),
                        (int) ((tile + 1) * pixels / tiles),
                        workers.cancellation())));
        return Arrays.stream(results).sum();
    }
}
