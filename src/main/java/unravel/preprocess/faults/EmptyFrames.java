package unravel.preprocess.faults;

import java.util.Arrays;
import java.util.BitSet;
import unravel.imaging.Stack;
import unravel.preprocess.stage.CleaningStage;
import unravel.preprocess.stage.Cleanup;
import unravel.preprocess.stage.Statistics;
import unravel.support.Notice;

/** Leaves out frames that hold one value throughout, in a stack whose other frames are full. */
public final class EmptyFrames implements CleaningStage {
    /** A counter or a caption may still be written on an empty frame. */
    private static final double NEARLY_ALL = 0.97;
    /** Frames that are barer than this are thresholded or free of noise, and a bare one just shows no source. */
    private static final double FULL = 0.2;

    private static final int PROBES = 400;

    @Override
    public void apply(Cleanup cleanup) {
        Stack stack = cleanup.stack();
        float[] variety = new float[stack.frameCount()];
        int[] probes = probes(stack.width() * stack.height());
        cleanup.forEachFrame(frame -> variety[frame] = (float) roughVariety(stack.real()[frame], probes));
        boolean full = cleanup.settings().mask().automatic() && Statistics.quantile(variety, 0.75) > FULL;
        BitSet empty = new BitSet();
        for (int frame = 0; frame < variety.length; frame++) {
            double seen =
                    Float.isNaN(variety[frame]) || (full && variety[frame] < FULL) ? variety(stack.real()[frame]) : 1;
            if (Double.isNaN(seen) || (full && seen < 1 - NEARLY_ALL)) {
                empty.set(frame);
            }
        }
        if (!empty.isEmpty()) {
            empty.stream().forEach(cleanup::leaveOutFrame);
            cleanup.note(Notice.leftOut(
                    "Nothing was recorded in " + cleanup.placement().nameFrames(empty)
                            + ". To carry tracks across more empty frames in a row, raise the longest gap."));
        }
    }

    /** Steps of the golden ratio fall into step with no row or column. */
    private static int[] probes(int pixels) {
        int[] probes = new int[Math.min(pixels, PROBES)];
        Arrays.setAll(probes, i -> probes.length == pixels ? i : (int) (i * 0.6180339887498949 % 1 * pixels));
        return probes;
    }

    private static double roughVariety(float[] frame, int[] probes) {
        float[] some = new float[probes.length];
        for (int i = 0; i < some.length; i++) {
            some[i] = frame[probes[i]];
        }
        return variety(some);
    }

    /** The share of the measured values that differ from their median. */
    private static double variety(float[] values) {
        float median = (float) Statistics.quantile(values, 0.5);
        return Float.isNaN(median) ? Double.NaN : 1 - Statistics.shareOf(median, values);
    }
}
