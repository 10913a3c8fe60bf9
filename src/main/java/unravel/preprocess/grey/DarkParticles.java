package unravel.preprocess.grey;

import java.util.Arrays;
import unravel.imaging.Stack;
import unravel.preprocess.stage.CleaningStage;
import unravel.preprocess.stage.Cleanup;
import unravel.preprocess.stage.MaskedBlur;
import unravel.preprocess.stage.Spread;
import unravel.preprocess.stage.Statistics;
import unravel.settings.Polarity;
import unravel.support.InputException;
import unravel.support.Notice;

/**
 * Makes dark particles bright, by a change of sign. Noise reaches as far below the ground as above it, and particles
 * lengthen the tail on their own side.
 */
public final class DarkParticles implements CleaningStage {
    private static final double[] SCALES = {1.2, 3};
    private static final int PIXELS = 200_000;
    private static final double TAIL = 0.002;
    /** In standard deviations; that tail of normal noise ends at 2.9. */
    private static final double BEYOND_NOISE = 4.2;

    private static final double LOPSIDED = 1.45;

    @Override
    public void apply(Cleanup cleanup) {
        Polarity polarity = cleanup.settings().polarity();
        if (polarity == Polarity.AUTO
                && !cleanup.stack().isComplex()
                && cleanup.dynamicRange() == null
                && looksDark(cleanup.stack())) {
            cleanup.note(
                    Notice.assumed("The particles are darker than their ground. If they are not, set them to bright."));
        } else if (polarity != Polarity.DARK) {
            return;
        }
        if (cleanup.stack().isComplex()) {
            throw new InputException(
                    "These frames are complex IQ, which has no dark particles: switch that option off.");
        }
        float[][] frames = cleanup.writable().real();
        cleanup.forEachFrame(frame -> {
            for (int pixel = 0; pixel < frames[frame].length; pixel++) {
                frames[frame][pixel] = 0 - frames[frame][pixel];
            }
        });
        cleanup.markDark();
    }

    /** What moves decides, since dust and shadows keep still. Only if nothing moves do the frames themselves. */
    private static boolean looksDark(Stack stack) {
        int[] chosen = Spread.frames(stack, Spread.count(stack.width() * stack.height(), PIXELS, 5, 15));
        if (chosen.length == 0) {
            return false;
        }
        float[][] frames =
                Arrays.stream(chosen).mapToObj(frame -> stack.real()[frame]).toArray(float[][]::new);
        float[] still = Statistics.overTime(frames, 0.5);
        float[] extremes = Statistics.extremes(frames);
        double rounding = 1e-5 * Math.max(-extremes[0], extremes[1]);
        double moving = lean(
                stack,
                rounding,
                Arrays.stream(frames)
                        .map(frame -> Statistics.difference(frame, still))
                        .toArray(float[][]::new));
        return (Math.abs(moving) > Math.log(LOPSIDED) ? moving : lean(stack, rounding, frames)) < -Math.log(LOPSIDED);
    }

    /** The logarithm of the upper tail over the lower, at the scale where they are longest; 0 for noise alone. */
    private static double lean(Stack stack, double rounding, float[][] frames) {
        double lean = 0;
        double longest = BEYOND_NOISE;
        int pixels = frames[0].length;
        for (double scale : SCALES) {
            MaskedBlur fine = new MaskedBlur(stack.width(), stack.height(), scale, scale);
            MaskedBlur coarse = new MaskedBlur(stack.width(), stack.height(), 3 * scale, 3 * scale);
            float[] band = new float[frames.length * pixels];
            for (int i = 0; i < frames.length; i++) {
                System.arraycopy(
                        Statistics.difference(fine.apply(frames[i]), coarse.apply(frames[i])),
                        0,
                        band,
                        i * pixels,
                        pixels);
            }
            double[] at = Statistics.quantiles(band, 1, TAIL, 0.3, 0.5, 0.7, 1 - TAIL);
            double below = at[2] - at[0];
            double above = at[4] - at[2];
            double length = Math.max(below, above) / ((at[3] - at[1]) / 1.05 + rounding);
            if (length > longest) {
                longest = length;
                lean = Math.log(above / below);
            }
        }
        return lean;
    }
}
