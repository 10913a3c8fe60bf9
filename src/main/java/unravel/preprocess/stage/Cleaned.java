package unravel.preprocess.stage;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Stack;
import unravel.imaging.TissueMotion;
import unravel.settings.Cleaning;
import unravel.settings.DynamicRange;
import unravel.support.Notice;
import unravel.support.Workers;

/**
 * A stack after cleaning: linear values, bright sources, no tissue, and NaN wherever nothing was measured. The arrays
 * and the set are shared: do not write to them.
 *
 * @param singularValues the leading ones of the frames-by-pixels matrix, largest first, as estimated from a sample
 *     of the pixels; empty when not computed
 * @param clutterVectors the orthonormal time courses that were removed from every pixel; each holds its real parts,
 *     and then any imaginary parts
 * @param clipped for each frame, the pixels whose values are only lower bounds
 * @param text the pixels where text was found
 * @param dark the particles were dark, and the values have changed their sign
 * @param envelope the values are known to be magnitudes of echoes and their noise
 * @param dynamicRange that of the log compression which was undone; null when there was none
 * @param motion where each frame shows the tissue, and with it the vessels
 */
public record Cleaned(
        Stack stack,
        double[] singularValues,
        double[][] clutterVectors,
        int[][] clipped,
        BitSet text,
        boolean dark,
        boolean envelope,
        @Nullable DynamicRange dynamicRange,
        TissueMotion motion,
        Placement placement,
        List<Notice> notices) {
    /** Frames that need no cleaning. */
    public static Cleaned asItIs(Stack stack) {
        return new Cleanup(stack, Cleaning.DEFAULTS, Placement.whole(stack), Workers.everyCore()).finish();
    }

    /** How many singular vectors were removed. */
    public int clutterRank() {
        return clutterVectors.length;
    }
}
