package unravel.preprocess.faults;

import java.util.Arrays;
import java.util.BitSet;
import unravel.preprocess.stage.Statistics;

/**
 * Finds text that is written over the picture, also text that changes. A glyph is a patch of exactly one value that
 * stands out all round. So is a clipped source, but that has a soft edge, is round, and moves.
 */
final class Ink {
    private static final int[][] SIDES = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    private static final int SMALLEST = 6;
    private static final double LARGEST_SHARE = 0.1;
    private static final double MOST_TEXT = 0.25;
    /** The first pixel outside a source that is clipped a hundredfold still has twice this share of its height. */
    private static final double SHARP = 0.08;
    /** The squared outline over the area: 20 for a disc of pixels, and 35 for two that touch. */
    private static final double STROKE = 45;

    private static final int WIDEST_SPACE = 12;

    private final PixelHistory history;
    private final PixelGrid grid;
    private final double contrast;
    /** Where values are cut off at the floor, patches of it are natural. */
    private final boolean floorIsInk;

    private Ink(PixelHistory history) {
        this.history = history;
        grid = history.grid;
        double span = (double) history.ceiling - history.floor;
        contrast = history.isNoisy() ? Math.min(8 * history.noise, span / 3) : span / 3;
        floorIsInk = history.isNoisy()
                && history.floor + contrast < Statistics.quantile(history.sample[0], 0.5)
                && 8 * history.noise < span / 3;
    }

    /** A box round each glyph, wide enough to take in its neighbours. */
    static BitSet find(PixelHistory history) {
        Ink ink = new Ink(history);
        BitSet text = new BitSet();
        for (int i = 0; i < history.sample.length; i++) {
            ink.addGlyphs(history.sample[i], history.nearby[i], text);
        }
        return text.cardinality() > MOST_TEXT * history.grid.pixels() ? new BitSet() : text;
    }

    private void addGlyphs(float[] frame, float[] nearby, BitSet text) {
        BitSet seen = new BitSet();
        for (int pixel = 0; pixel + 1 < frame.length; pixel++) {
            if (Math.abs(frame[pixel] - frame[pixel + 1]) > contrast) {
                addGlyph(frame, nearby, pixel, seen, text);
                addGlyph(frame, nearby, pixel + 1, seen, text);
            }
        }
    }

    private void addGlyph(float[] frame, float[] nearby, int start, BitSet seen, BitSet text) {
        float ink = frame[start];
        if (seen.get(start) || (ink == history.floor && !floorIsInk)) {
            return;
        }
        int[] patch = grid.patch(start, pixel -> frame[pixel] == ink, seen);
        if (patch.length >= SMALLEST && patch.length < LARGEST_SHARE * frame.length && isGlyph(frame, nearby, patch)) {
            PixelGrid.Bounds box = grid.bounds(patch);
            int space = Math.min(WIDEST_SPACE, box.bottom() - box.top() + 1);
            grid.fill(
                    text,
                    new PixelGrid.Bounds(box.left() - space, box.top() - 1, box.right() + space, box.bottom() + 1));
        }
    }

    private boolean isGlyph(float[] frame, float[] nearby, int[] patch) {
        float ink = frame[patch[0]];
        float[] softness = new float[SIDES.length * patch.length];
        Arrays.fill(softness, Float.NaN);
        int outline = 0;
        int standsOut = 0;
        boolean stays = true;
        for (int pixel : patch) {
            stays &= nearby[pixel] == ink;
            for (int[] side : SIDES) {
                float next = grid.valueAt(frame, pixel, side[0], side[1]);
                if (next != ink && !Float.isNaN(next)) {
                    float beyond = grid.valueAt(frame, pixel, 2 * side[0], 2 * side[1]);
                    softness[outline++] =
                            Math.abs(ink - beyond) > contrast / 2 ? (next - beyond) / (ink - beyond) : Float.NaN;
                    standsOut += Math.abs(ink - next) > contrast / 2 ? (int) Math.signum(ink - next) : 0;
                    stays &= grid.valueAt(nearby, pixel, side[0], side[1]) != ink;
                }
            }
        }
        boolean sharp = Statistics.quantile(softness, 0.5) < SHARP;
        boolean stroke = (double) outline * outline > STROKE * patch.length;
        int signs = (sharp ? 1 : 0) + (stroke ? 1 : 0) + (stays ? 1 : 0);
        // Without noise, sources too can be patches of one value.
        return Math.abs(standsOut) > 0.75 * outline && signs >= (history.isNoisy() ? 2 : 3);
    }
}
