package unravel.preprocess.grey;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;
import unravel.imaging.Stack;
import unravel.preprocess.stage.CleaningStage;
import unravel.preprocess.stage.Cleanup;
import unravel.preprocess.stage.Spread;
import unravel.preprocess.stage.Statistics;
import unravel.settings.DynamicRange;
import unravel.support.InputException;
import unravel.support.Notice;
import unravel.support.Numbers;

/** Turns log-compressed grey levels, or plain decibels, into amplitudes. */
public final class LogExpansion implements CleaningStage {
    /** Far beyond any instrument, and short of where a float's square overflows. */
    private static final int MOST_DECIBELS = 300;
    /** No receiver spans more. */
    private static final int WIDEST_DECIBELS = 150;

    private static final int WHITE = 255;
    /** With this share of the values at the lowest one, that one is black. */
    private static final double PILED = 0.002;
    /** With more black than this, the noise lies below it, and the frames are as good as thresholded. */
    private static final double NOISE_HIDDEN = 0.85;

    private static final int FRAMES = 12;

    @Override
    public void apply(Cleanup cleanup) {
        Stack stack = cleanup.stack();
        DynamicRange given = cleanup.settings().dynamicRange();
        boolean stated = given != null && !given.isLinear();
        boolean decibels = cleanup.settings().decibels();
        if (stack.isComplex() && (decibels || stated)) {
            throw new InputException(
                    "These frames are complex IQ, which is never in decibels: switch that option off.");
        }
        if (stack.isComplex() || (given != null && !stated && !decibels)) {
            return;
        }
        float[] extremes = Statistics.extremes(stack.real());
        float[][] some = Arrays.stream(Spread.frames(stack, FRAMES))
                .mapToObj(frame -> stack.real()[frame])
                .toArray(float[][]::new);
        double floorShare = Statistics.shareOf(extremes[0], some);
        double white = extremes[1] <= 1 ? 1 : Math.max(WHITE, extremes[1]);
        GreyScale plain = new GreyScale(floorShare > PILED ? extremes[0] : 0, white, 0, 1);
        boolean onScreen = extremes[0] >= 0 && extremes[1] > extremes[0] && white <= WHITE && stack.valueScale() == 1;
        if (given != null && stated) {
            if (extremes[0] < 0) {
                throw new InputException(
                        "These frames hold negative values, so they are not grey levels with a dynamic range. If they are in decibels, say that instead.");
            }
            expand(cleanup, plain.with(given.decibels(), 1), floorShare);
        } else if (!(onScreen && given == null && recognise(cleanup, plain, floorShare)) && decibels) {
            fromDecibels(cleanup, (extremes[1] - extremes[0]) * stack.valueScale(), onScreen);
        }
    }

    private static boolean recognise(Cleanup cleanup, GreyScale plain, double floorShare) {
        if (floorShare > NOISE_HIDDEN && !cleanup.hasText()) {
            return false;
        }
        Speckle speckle = new Speckle(cleanup.stack(), plain);
        Optional<GreyScale> found = speckle.scale();
        Optional<GreyScale> rough = found.isEmpty() && cleanup.isScreen() ? speckle.roughScale() : Optional.empty();
        if (rough.isPresent()) {
            expand(cleanup, rough.get(), floorShare);
            cleanup.note(
                    Notice.warning("The frames look log-compressed, but their noise has been smoothed, so that the "
                            + Math.round(rough.get().range())
                            + " dB which are undone are a rough guess. Give the scanner's dynamic range."));
            return true;
        }
        if (found.isEmpty()) {
            if (!cleanup.settings().decibels()
                    && (speckle.mayBeCompressed() || (cleanup.hasText() && floorShare > PILED))) {
                cleanup.note(
                        Notice.warning(
                                "The frames may come from a scanner's screen, but their noise does not show how they were"
                                        + " compressed, and they are taken as linear. Give the scanner's dynamic range, or set it to linear."));
            }
            return false;
        }
        GreyScale scale = found.get();
        expand(cleanup, scale, floorShare);
        cleanup.note(Notice.assumed(
                "The frames are log-compressed, with " + Math.round(scale.range()) + " dB from black to white"
                        + (scale.gamma() == 1 ? "" : " and a grey map of gamma " + Numbers.format(scale.gamma()))
                        + ", and that is undone. If it is wrong, give the dynamic range, or set it to linear."));
        if (cleanup.settings().decibels()) {
            cleanup.note(
                    Notice.warning(
                            "The values are said to be in dB, but they are grey levels, and are read as such. Switch that option off."));
        }
        return true;
    }

    private static void expand(Cleanup cleanup, GreyScale scale, double blackShare) {
        boolean showsNoise = blackShare < NOISE_HIDDEN;
        float black = (float) (showsNoise ? scale.amplitude(scale.black()) * meanBelowCut(blackShare) : 0);
        float[] table = new float[WHITE + 1];
        for (int level = 0; level < table.length; level++) {
            table[level] = (float) scale.amplitude(level);
        }
        float[][] frames = cleanup.writable().real();
        cleanup.forEachFrame(index -> {
            float[] frame = frames[index];
            for (int pixel = 0; pixel < frame.length; pixel++) {
                float grey = frame[pixel];
                int level = (int) grey;
                frame[pixel] = grey <= scale.black()
                        ? black
                        : level == grey && level <= WHITE ? table[level] : (float) scale.amplitude(grey);
            }
        });
        cleanup.markExpanded(new DynamicRange(scale.range()), showsNoise);
    }

    /** The mean of those magnitudes of noise that lie below a cut, over the cut; two thirds when they are few. */
    static double meanBelowCut(double share) {
        double cut = Math.sqrt(-Math.log(1 - Math.max(share, PILED)));
        return (Math.sqrt(Math.PI) / 2 * Erf.erf(cut) / cut - Math.exp(-cut * cut)) / (1 - Math.exp(-cut * cut));
    }

    private static void fromDecibels(Cleanup cleanup, double span, boolean onScreen) {
        if (onScreen && span > WIDEST_DECIBELS) {
            throw new InputException(
                    "These frames hold grey levels up to " + WHITE
                            + ", which cannot be decibels: switch that option off, and give their dynamic range if they are log-compressed.");
        }
        Stack stack = cleanup.writable();
        cleanup.forEachFrame(index -> {
            float[] frame = stack.real()[index];
            for (int pixel = 0; pixel < frame.length; pixel++) {
                double decibels = frame[pixel] * stack.valueScale();
                if (decibels > MOST_DECIBELS) {
                    throw new InputException("These frames hold values above " + MOST_DECIBELS
                            + ", too high to be decibels: switch that option off.");
                }
                frame[pixel] = (float) Math.exp(decibels * Math.log(10) / 20);
            }
        });
        cleanup.markExpanded(null, false);
    }
}
