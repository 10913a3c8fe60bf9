package unravel.preprocess;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Stack;
import unravel.settings.Cleaning;
import unravel.settings.PassBand;
import unravel.support.InputException;
import unravel.support.Workers;

/** Turns raw frames into those that the solver fits. */
public final class Cleaner {
    /** Far beyond any instrument, and short of where a float's square overflows. */
    private static final int MOST_DECIBELS = 300;

    private Cleaner() {}

    /**
     * Leaves {@code raw} as it is, and shares its arrays when there is nothing to do. NaN stays NaN, and a pixel that
     * is zero in every frame stays zero. Dark particles are made bright by a change of sign. A pass band in Hz takes
     * its frame rate from {@code raw}.
     *
     * @throws java.util.concurrent.CancellationException when stopped
     */
    public static Cleaned clean(Stack raw, Cleaning cleaning, Workers workers) {
        PassBand band = cleaning.passBand();
        BandPass bandPass = band == null ? null : BandPass.of(band, raw.calibration());
        Stack stack = cleaning.decibels() || cleaning.darkParticles() ? brightAndLinear(raw, cleaning, workers) : raw;
        Clutter clutter = Clutter.find(stack, cleaning.clutterRank(), workers);
        if (clutter.rank() > 0 || bandPass != null) {
            boolean isCopy = cleaning.decibels() || cleaning.darkParticles();
            stack = isCopy ? stack : copy(raw, workers);
            filter(stack, clutter, bandPass, workers);
        }
        return new Cleaned(stack, clutter.singularValues(), clutter.rank());
    }

    private static void filter(Stack stack, Clutter clutter, @Nullable BandPass bandPass, Workers workers) {
        float[][] imaginary = stack.imaginary();
        List<float[][]> parts = imaginary == null ? List.<float[][]>of(stack.real()) : List.of(stack.real(), imaginary);
        List<Gaps> gaps = new ArrayList<>();
        for (float[][] part : parts) {
            gaps.add(Gaps.bridge(part, workers));
        }
        clutter.removeFrom(stack, workers);
        if (bandPass != null) {
            parts.forEach(part -> bandPass.apply(part, workers));
        }
        gaps.forEach(Gaps::reopen);
    }

    private static Stack brightAndLinear(Stack raw, Cleaning cleaning, Workers workers) {
        if (raw.isComplex()) {
            throw new InputException("These frames are complex IQ, which "
                    + (cleaning.decibels() ? "is never in decibels" : "has no dark particles")
                    + ": switch that option off.");
        }
        int[] live = PixelSample.livePixels(raw);
        float[][] frames = copy(raw.real(), workers);
        workers.forEach(frames.length, index -> {
            workers.cancellation().throwIfRequested();
            float[] frame = frames[index];
            for (int pixel : live) {
                float value = cleaning.decibels() ? fromDecibels(frame[pixel] * raw.valueScale()) : frame[pixel];
                frame[pixel] = cleaning.darkParticles() ? 0 - value : value;
            }
        });
        double valueScale = cleaning.decibels() ? 1 : raw.valueScale();
        return new Stack(raw.width(), raw.height(), frames, null, raw.calibration(), valueScale);
    }

    private static float fromDecibels(double decibels) {
        if (decibels > MOST_DECIBELS) {
            throw new InputException("These frames hold values above " + MOST_DECIBELS
                    + ", too high to be decibels: switch that option off.");
        }
        return (float) Math.exp(decibels * Math.log(10) / 20);
    }

    private static Stack copy(Stack stack, Workers workers) {
        float[][] imaginary = stack.imaginary();
        return stack.withFrames(copy(stack.real(), workers), imaginary == null ? null : copy(imaginary, workers));
    }

    private static float[][] copy(float[][] frames, Workers workers) {
        float[][] copies = new float[frames.length][];
        workers.forEach(frames.length, frame -> {
            workers.cancellation().throwIfRequested();
            copies[frame] = frames[frame].clone();
        });
        return copies;
    }
}
