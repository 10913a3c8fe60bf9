package unravel.preprocess.faults;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import unravel.imaging.Stack;
import unravel.preprocess.stage.CleaningStage;
import unravel.preprocess.stage.Cleanup;
import unravel.preprocess.stage.Statistics;
import unravel.support.Notice;
import unravel.support.Wording;

/** Marks the values that pile up at the top of the range, in patches: the truth there is at least that high. */
public final class Clipping implements CleaningStage {
    private static final int FEWEST = 8;
    /** How many times more often the top value comes than one of those just below it. */
    private static final double PILE = 4;

    private static final double JUST_BELOW = 0.1;
    /** The least share of the top values that have another beside them, which the highest of noise have not. */
    private static final double IN_PATCHES = 0.25;

    private static final double MOST = 0.5;

    @Override
    public void apply(Cleanup cleanup) {
        Stack stack = cleanup.stack();
        if (stack.isComplex()) {
            return;
        }
        float[] extremes = Statistics.extremes(stack.real());
        float top = extremes[1];
        PixelGrid grid = PixelGrid.of(stack);
        int[][] clipped = new int[stack.frameCount()][];
        cleanup.forEachFrame(frame -> {
            float[] values = stack.real()[frame];
            clipped[frame] = grid.where(pixel -> values[pixel] == top).stream().toArray();
        });
        long count = 0;
        long joined = 0;
        int frames = 0;
        for (int frame = 0; frame < clipped.length; frame++) {
            float[] values = stack.real()[frame];
            count += clipped[frame].length;
            frames += clipped[frame].length > 0 ? 1 : 0;
            joined += Arrays.stream(clipped[frame])
                    .filter(pixel ->
                            grid.valueAt(values, pixel, 1, 0) == top || grid.valueAt(values, pixel, 0, 1) == top)
                    .count();
        }
        double share = count / ((double) grid.pixels() * stack.frameCount());
        if (count < FEWEST
                || share > MOST
                || joined < IN_PATCHES * count
                || count < PILE * usualCount(stack, top - JUST_BELOW * (top - extremes[0]), top)) {
            return;
        }
        for (int frame = 0; frame < clipped.length; frame++) {
            cleanup.markClipped(frame, clipped[frame]);
        }
        cleanup.note(
                Notice.assumed(
                        "Clipped values, " + Wording.percent(share) + " of all and in " + Wording.count(frames, "frame")
                                + ", count as lower bounds. The brightness of those sources is less sure: record with less gain if it matters."));
    }

    /** How often each of the values between two others comes, on average; 0 when none does. */
    private static double usualCount(Stack stack, double from, float to) {
        Set<Float> distinct = new HashSet<>();
        long count = 0;
        for (float[] frame : stack.real()) {
            for (float value : frame) {
                if (value > from && value < to) {
                    count++;
                    if (distinct.add(value) && distinct.size() > 1 << 16) {
                        return 1;
                    }
                }
            }
        }
        return count / (double) Math.max(1, distinct.size());
    }
}
