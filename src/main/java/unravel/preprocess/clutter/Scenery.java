package unravel.preprocess.clutter;

import unravel.imaging.Stack;
import unravel.preprocess.stage.MaskedBlur;
import unravel.preprocess.stage.Spread;
import unravel.preprocess.stage.Statistics;

/**
 * Tells tissue from particles that keep still under a changing light, which make the same kind of spectrum. Tissue has
 * a lasting texture nearly everywhere. Particles stand on a level ground, however many they are.
 */
final class Scenery {
    private static final double TEXTURE_SCALE = 3;
    /** Texture over its change from frame to frame, which is 1 for noise alone. */
    private static final double LASTING = 1.5;

    private static final int TILE = 16;
    /** The share of a tile's range of values that its darkest third spans: a quarter for speckle. */
    private static final double LEVEL_GROUND = 0.1;

    private Scenery() {}

    static boolean isTextured(Stack stack) {
        int[] frames = Spread.measuredFrames(stack);
        if (frames.length < 2) {
            return false;
        }
        float[] frame = stack.brightness(frames[frames.length / 2]);
        float[] change = Statistics.difference(frame, stack.brightness(frames[frames.length / 2 - 1]));
        MaskedBlur blur = new MaskedBlur(stack.width(), stack.height(), TEXTURE_SCALE, TEXTURE_SCALE);
        return detail(frame, blur) > LASTING * detail(change, blur) / Math.sqrt(2)
                && darkSpan(frame, stack.width(), stack.height()) > LEVEL_GROUND;
    }

    /** The median step between neighbours that the smooth ground does not explain. */
    private static double detail(float[] image, MaskedBlur blur) {
        float[] fine = Statistics.difference(image, blur.apply(image));
        for (int i = 0; i < fine.length; i++) {
            fine[i] = i + 1 < fine.length ? Math.abs(fine[i + 1] - fine[i]) : Float.NaN;
        }
        return Statistics.quantile(fine, 0.4);
    }

    private static double darkSpan(float[] image, int width, int height) {
        int across = Math.max(1, width / TILE);
        int down = Math.max(1, height / TILE);
        int columns = width / across;
        int rows = height / down;
        float[] spans = new float[across * down];
        float[] values = new float[columns * rows];
        for (int tile = 0; tile < spans.length; tile++) {
            for (int row = 0; row < rows; row++) {
                System.arraycopy(
                        image,
                        (tile / across * rows + row) * width + tile % across * columns,
                        values,
                        row * columns,
                        columns);
            }
            double[] at = Statistics.quantiles(values, 1, 0.05, 0.33, 0.95);
            spans[tile] = (float) ((at[1] - at[0]) / (at[2] - at[0]));
        }
        return Statistics.quantile(spans, 0.5);
    }
}
