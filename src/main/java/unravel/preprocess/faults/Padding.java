package unravel.preprocess.faults;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import unravel.imaging.Stack;
import unravel.preprocess.stage.CleaningStage;
import unravel.preprocess.stage.Cleanup;
import unravel.preprocess.stage.LitPixels;
import unravel.preprocess.stage.Spread;
import unravel.preprocess.stage.Statistics;
import unravel.support.Notice;
import unravel.support.Quantiles;
import unravel.support.Wording;

/** Leaves out the zeros round the picture, whether they stay, as round a fan, or move, as after registration. */
public final class Padding implements CleaningStage {
    static final Notice SURROUND = Notice.leftOut("The blank surround of the picture carries no signal.");

    /** With more zeros than this among the pixels that are ever lit, zeros are values rather than padding. */
    private static final double THRESHOLDED_SHARE = 0.3;
    /** Padding is told from values in a single frame only when no more than this share of the values are zero. */
    private static final double STRAY_SHARE = 0.005;

    private static final double MOST_PADDING = 0.4;
    private static final int FRAMES = 9;

    @Override
    public void apply(Cleanup cleanup) {
        int[] frames = Spread.frames(cleanup.stack(), FRAMES);
        if (cleanup.settings().mask().automatic() && frames.length > 0) {
            leaveOutLasting(cleanup, frames);
            leaveOutMoving(cleanup, frames);
        }
    }

    private static void leaveOutLasting(Cleanup cleanup, int[] frames) {
        Stack stack = cleanup.stack();
        PixelGrid grid = PixelGrid.of(stack);
        boolean[] lit = LitPixels.of(stack);
        BitSet blank = grid.where(pixel -> !lit[pixel]);
        double zeros = 0;
        for (int i = 0; i < frames.length && !blank.isEmpty(); i++) {
            for (int pixel = 0; pixel < lit.length; pixel++) {
                zeros += lit[pixel] && isZero(stack, frames[i], pixel) ? 1 : 0;
            }
        }
        if (zeros >= THRESHOLDED_SHARE * frames.length * (grid.pixels() - blank.cardinality())) {
            return;
        }
        BitSet padding = new BitSet();
        grid.patches(grid.border(), blank::get)
                .forEach(patch -> Arrays.stream(patch)
                        .filter(pixel -> isZero(stack, frames[0], pixel))
                        .forEach(padding::set));
        if (!padding.isEmpty()) {
            cleanup.leaveOut(padding);
            cleanup.note(SURROUND);
        }
    }

    private static void leaveOutMoving(Cleanup cleanup, int[] frames) {
        Stack stack = cleanup.stack();
        PixelGrid grid = PixelGrid.of(stack);
        int[] border = grid.border();
        float[] padded = new float[frames.length];
        float[] stray = new float[frames.length];
        for (int i = 0; i < frames.length; i++) {
            int frame = frames[i];
            float zeros = (float) Statistics.shareOf(0, stack.real()[frame]);
            padded[i] = zeros == 0 || zeros > MOST_PADDING
                    ? zeros
                    : paddingOf(stack, frame, border).cardinality() / (float) grid.pixels();
            stray[i] = padded[i] == zeros
                    ? 0
                    : grid.where(pixel -> isZero(stack, frame, pixel)).cardinality() / (float) grid.pixels()
                            - padded[i];
        }
        if (Statistics.quantile(padded, 0.5) > MOST_PADDING || Statistics.quantile(stray, 0.5) > STRAY_SHARE) {
            return;
        }
        boolean[] found = new boolean[stack.frameCount()];
        cleanup.forEachFrame(frame -> {
            BitSet padding = paddingOf(stack, frame, border);
            found[frame] = !padding.isEmpty();
            if (found[frame]) {
                // Interpolation mixes the zeros into the pixels next to them.
                cleanup.leaveOut(frame, grid.grown(padding, 1));
            }
        });
        long count =
                IntStream.range(0, found.length).filter(frame -> found[frame]).count();
        if (count > 0) {
            cleanup.note(Notice.leftOut("A border of zeros that moves, as registration leaves, is taken off "
                    + Wording.count(count, "frame") + "."));
        }
    }

    /** The large patches of zeros that reach the border, if need be through pixels that are left out already. */
    private static BitSet paddingOf(Stack stack, int frame, int[] border) {
        PixelGrid grid = PixelGrid.of(stack);
        BitSet padding = new BitSet();
        for (int[] patch :
                grid.patches(border, pixel -> isZero(stack, frame, pixel) || Float.isNaN(stack.real()[frame][pixel]))) {
            int[] zeros = Arrays.stream(patch)
                    .filter(pixel -> isZero(stack, frame, pixel))
                    .toArray();
            if (zeros.length > Math.max(8, Math.min(grid.width(), grid.height()) / 2)) {
                // A stray zero that only touches what is left out is a value.
                BitSet all = new BitSet();
                Arrays.stream(zeros).forEach(all::set);
                grid.patches(all).stream()
                        .filter(part -> part.length > 8)
                        .forEach(part -> Arrays.stream(part).forEach(padding::set));
            }
        }
        return padding.isEmpty() || endsInAStep(stack.brightness(frame), grid.grown(padding, 2))
                ? padding
                : new BitSet();
    }

    /** Spots without noise also end in zeros, but fade into them. */
    private static boolean endsInAStep(float[] frame, BitSet near) {
        double[] beside = near.stream()
                .mapToDouble(pixel -> Math.abs(frame[pixel]))
                .filter(size -> size > 0)
                .toArray();
        float[] extremes = Statistics.extremes(frame);
        return Quantiles.of(beside, 0.5) > 1e-6 * Math.max(-extremes[0], extremes[1]);
    }

    private static boolean isZero(Stack stack, int frame, int pixel) {
        float[][] imaginary = stack.imaginary();
        return stack.real()[frame][pixel] == 0 && (imaginary == null || imaginary[frame][pixel] == 0);
    }
}
