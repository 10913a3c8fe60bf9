package unravel.motion;

import java.util.Arrays;
import java.util.List;
import unravel.imaging.Stack;
import unravel.support.Quantiles;

/** Makes the texture of any frame of a stack, without what stays put whatever the tissue does: borders, text, marks. */
final class Textures {
    /** Larger frames are binned, since more pixels would add time and no useful precision. */
    private static final int MOST_PIXELS = 40_000;
    /** A pixel that changes by less than this share of the usual change is no part of the picture. */
    private static final double FIXED = 0.05;

    /** The least share of a frame that a picture of tissue fills, and the most of that which may be black. */
    private static final double LEAST_AREA = 0.1;

    private static final double MOST_BLACK = 0.3;

    private final Stack frames;
    private final int bin;
    private final boolean[] fixed;
    private final float low;
    private final float unit;

    /** Learns from the sample of frames, which must not be empty. */
    Textures(Stack frames, List<Integer> sample) {
        this.frames = frames;
        int pixels = frames.width() * frames.height();
        bin = Math.min(
                (int) Math.ceil(Math.sqrt((double) pixels / MOST_PIXELS)),
                Math.min(frames.width(), frames.height()) / StillFrame.LEAST_SIDE);
        float[] lowest = new float[pixels];
        float[] highest = new float[pixels];
        Arrays.fill(lowest, Float.POSITIVE_INFINITY);
        Arrays.fill(highest, Float.NEGATIVE_INFINITY);
        for (int frame : sample) {
            float[] values = frames.brightness(frame);
            for (int i = 0; i < pixels; i++) {
                lowest[i] = values[i] < lowest[i] ? values[i] : lowest[i];
                highest[i] = values[i] > highest[i] ? values[i] : highest[i];
            }
        }
        float[] changes = new float[pixels];
        float[] lows = new float[pixels];
        float[] highs = new float[pixels];
        int live = 0;
        for (int i = 0; i < pixels; i++) {
            changes[live] = highest[i] - lowest[i];
            lows[live] = lowest[i];
            highs[live] = highest[i];
            live += changes[live] > 0 && Float.isFinite(changes[live]) ? 1 : 0;
        }
        double least = FIXED * Quantiles.of(changes, live, 0.5);
        fixed = new boolean[pixels];
        for (int i = 0; i < pixels; i++) {
            fixed[i] = !(highest[i] - lowest[i] > least);
        }
        low = (float) Quantiles.of(lows, live, 0.01);
        double span = Quantiles.of(highs, live, 0.5) - low;
        unit = (float) (span > 0 ? span : 1);
    }

    /** False when a threshold has left only the bubbles, whose vessels would then pass for patches of speckle. */
    boolean isSolid(int frame) {
        float[] values = frames.brightness(frame);
        int live = 0;
        int black = 0;
        for (int i = 0; i < values.length; i++) {
            live += fixed[i] ? 0 : 1;
            black += !fixed[i] && values[i] <= low ? 1 : 0;
        }
        return live > LEAST_AREA * values.length && black < MOST_BLACK * live;
    }

    /** A root leaves ordinary tissue nearly as it is, and tames a bright wall or a bubble. */
    Texture of(int frame) {
        float[] values = frames.brightness(frame);
        for (int i = 0; i < values.length; i++) {
            float height = 1 + (values[i] - low) / unit;
            values[i] = fixed[i] || !Float.isFinite(height) ? Float.NaN : (float) Math.sqrt(height > 0 ? height : 0);
        }
        return Texture.of(
                Blur.binned(values, frames.width(), frames.height(), bin),
                frames.width() / bin,
                frames.height() / bin,
                bin);
    }
}
