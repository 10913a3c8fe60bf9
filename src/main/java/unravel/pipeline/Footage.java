package unravel.pipeline;

import java.util.Arrays;
import unravel.imaging.FrameSource;
import unravel.imaging.Stack;
import unravel.motion.Anchor;
import unravel.motion.MotionMeter;
import unravel.motion.MotionRecord;
import unravel.settings.ContrastSide;
import unravel.settings.Settings;
import unravel.support.Cancellation;
import unravel.support.InputException;
import unravel.support.Workers;

/**
 * The raw frames of one window, calibrated as the settings say.
 *
 * @param frames those to be solved
 * @param tissue those that show the tissue's motion: the same, or the other half of a dual view
 */
public record Footage(Stack frames, Stack tissue, MotionMeter.Place place) {
    /** Frames that are all there is. */
    public static Footage of(Stack raw, Settings settings) {
        Stack frames = calibrated(raw, settings);
        return new Footage(frames, frames, MotionMeter.Place.ALONE);
    }

    /** Reads one of {@link Excerpt#windows}, to be solved on its own. */
    public static Footage read(FrameSource source, Excerpt window, Settings settings, Cancellation cancellation) {
        Stack frames = calibrated(window.load(source, cancellation), settings);
        ContrastSide side = settings.steadying().contrast();
        Stack tissue = side == null
                ? frames
                : calibrated(window.inOtherHalf(source, side).load(source, cancellation), settings);
        return new Footage(frames, tissue, new MotionMeter.Place(0, window.firstFrame(), Anchor.NONE));
    }

    /** The same frames, as part of an acquisition. */
    Footage in(int block, Anchor anchor) {
        return new Footage(frames, tissue, new MotionMeter.Place(block, place.firstFrame(), anchor));
    }

    MotionRecord measure(Settings settings, Workers workers) {
        return MotionMeter.measure(tissue, settings.steadying(), place, workers);
    }

    /** The frames to be solved, with NaN throughout those that are rejected. */
    Stack without(MotionRecord record) {
        if (record.isEmpty()) {
            return frames;
        }
        float[][] imaginary = frames.imaginary();
        return frames.withFrames(blanked(frames.real(), record), imaginary == null ? null : blanked(imaginary, record));
    }

    private float[][] blanked(float[][] part, MotionRecord record) {
        float[] blank = new float[part[0].length];
        Arrays.fill(blank, Float.NaN);
        float[][] left = part.clone();
        int kept = 0;
        for (int frame = 0; frame < left.length; frame++) {
            left[frame] = record.rejects(frame) ? blank : left[frame];
            kept += record.rejects(frame) ? 0 : 1;
        }
        if (kept < 2) {
            throw new InputException("Of frames " + place.firstFrame() + "-" + (place.firstFrame() + left.length - 1)
                    + ", fewer than two are not rejected; reject fewer, or leave out that block or range as a whole.");
        }
        return left;
    }

    private static Stack calibrated(Stack raw, Settings settings) {
        return new Stack(
                raw.width(),
                raw.height(),
                raw.real(),
                raw.imaginary(),
                settings.calibration().orElse(raw.calibration()),
                raw.valueScale());
    }
}
