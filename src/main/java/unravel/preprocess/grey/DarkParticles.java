package unravel.preprocess.grey;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import unravel.imaging.Stack;
import unravel.preprocess.stage.CleaningStage;
import unravel.preprocess.stage.Cleanup;
import unravel.preprocess.stage.MaskedBlur;
import unravel.preprocess.stage.Spread;
import unravel.preprocess.stage.Statistics;
import unravel.settings.Polarity;
import unravel.support.InputException;
import unravel.support.Notice;
import unravel.support.Quantiles;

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
        float[] extremes = Statistics.extremes(frames);
        if (Statistics.shareOf(extremes[0], frames) > 0.5) {
            // Nothing lies below a ground that is the lowest value.
            return false;
        }
        double rounding = 1e-5 * Math.max(-extremes[0], extremes[1]);
        Tails moving = Tails.NONE;
        Tails all = Tails.NONE;
        for (double scale : SCALES) {
            MaskedBlur fine = new MaskedBlur(stack.width(), stack.height(), scale, scale);
            MaskedBlur coarse = new MaskedBlur(stack.width(), stack.height(), 3 * scale, 3 * scale);
            float[][] bands = Arrays.stream(frames)
                    .map(frame -> Statistics.difference(fine.apply(frame), coarse.apply(frame)))
                    .toArray(float[][]::new);
            float[] still = Statistics.overTime(bands, 0.5);
            float[] band = new float[bands.length * still.length];
            float[] change = new float[band.length];
            float[] arrived = new float[band.length];
            for (int i = 0; i < band.length; i++) {
                band[i] = bands[i / still.length][i % still.length];
                change[i] = band[i] - still[i % still.length];
                // A bright particle that blinks or leaves is a change for the darker, but leaves nothing dark behind.
                arrived[i] = band[i] * change[i] <= 0
                        ? 0
                        : Math.copySign(Math.min(Math.abs(band[i]), Math.abs(change[i])), band[i]);
            }
            moving = moving.orLonger(Tails.inMostFrames(arrived, bands.length, deviation(change) + rounding));
            all = all.orLonger(Tails.of(band, deviation(band) + rounding));
        }
        return (frames.length > 2 && (moving.isDark() || moving.isBright()) ? moving : all).isDark();
    }

    private static double deviation(float[] values) {
        double[] at = Statistics.quantiles(values, 1, 0.3, 0.7);
        return (at[1] - at[0]) / 1.05;
    }

    /** How far the values reach below and above zero, in standard deviations of their bulk. */
    private record Tails(double below, double above) {
        static final Tails NONE = new Tails(0, 0);

        static Tails of(float[] values, double deviation) {
            double[] at = Statistics.quantiles(values, 1, TAIL, 1 - TAIL);
            return new Tails(-at[0] / deviation, at[1] / deviation);
        }

        /** A flash reaches far in one frame, and particles in most. */
        static Tails inMostFrames(float[] values, int frames, double deviation) {
            int pixels = values.length / frames;
            List<Tails> each = IntStream.range(0, frames)
                    .mapToObj(frame -> of(Arrays.copyOfRange(values, frame * pixels, (frame + 1) * pixels), deviation))
                    .toList();
            return new Tails(
                    Quantiles.of(each.stream().mapToDouble(Tails::below).toArray(), 0.6),
                    Quantiles.of(each.stream().mapToDouble(Tails::above).toArray(), 0.6));
        }

        Tails orLonger(Tails other) {
            return Math.max(other.below, other.above) > Math.max(below, above) ? other : this;
        }

        boolean isDark() {
            return below > BEYOND_NOISE && below > LOPSIDED * above;
        }

        boolean isBright() {
            return above > BEYOND_NOISE && above > LOPSIDED * below;
        }
    }
}
