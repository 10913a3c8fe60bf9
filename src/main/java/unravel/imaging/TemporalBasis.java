package unravel.imaging;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import unravel.support.Workers;

/**
 * Ways in which every pixel may change over time without any source, as tissue does.
 *
 * @param vectors orthonormal, each with its real parts and then any imaginary parts
 */
public record TemporalBasis(double[][] vectors) {
    private static final int TILE_PIXELS = 1200;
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
        forEachTile(real, imaginary, workers, tile -> {
            TissueImages images = tile.project();
            for (int step = 0; step < Math.min(MOST_STEPS, FEWEST_STEPS + vectors.length / VECTORS_PER_STEP); step++) {

                tile.refitFrames(images);
                tile.refitPixels();
            }
        });
    }

    /** One step of each pixel's fit, which lowers the weighted sum of squares as long as no weight exceeds 1. */
    public void refit(float[][] real, float @Nullable [][] imaginary, float[][] weights, Workers workers) {
        forEachTile(real, imaginary, workers, tile -> tile.refitPixels(weights));
    }

    private void forEachTile(
            float[][] real, float @Nullable [][] imaginary, Workers workers, Consumer<TissueTile> action) {
        long pixels = real[0].length;
        int tiles = vectors.length == 0 ? 0 : (int) ((pixels + TILE_PIXELS - 1) / TILE_PIXELS);
        workers.forEach(
                tiles,
                tile -> action.accept(new TissueTile(
                        vectors,
                        real,
                        imaginary,
                        (int) (tile * pixels / tiles),
                        (int) ((tile + 1) * pixels / tiles),
                        workers.cancellation())));
    }
}
