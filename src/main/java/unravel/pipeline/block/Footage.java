package unravel.pipeline.block;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import unravel.imaging.FrameSource;
import unravel.imaging.Stack;
import unravel.motion.Anchor;
import unravel.motion.MotionMeter;
import unravel.motion.MotionRecord;
import unravel.preprocess.Cleaner;
import unravel.preprocess.faults.UserMask;
import unravel.preprocess.stage.Cleaned;
import unravel.preprocess.stage.Cleanup;
import unravel.preprocess.stage.Placement;
import unravel.settings.ContrastSide;
import unravel.settings.Settings;
import unravel.support.Cancellation;
import unravel.support.InputException;
import unravel.support.Notice;
import unravel.support.Workers;

/**
 * The raw frames of one window, calibrated as the settings say.
 *
 * @param frames those to be solved
 * @param tissue those that show the tissue's motion: the same, or the other half of a dual view
 * @param notices the reader's
 */
public record Footage(Stack frames, Stack tissue, MotionMeter.Place place, Placement placement, List<Notice> notices) {
    /** Frames that are all there is. */
    public static Footage of(Stack raw, Settings settings) {
        Stack frames = calibrated(raw, settings);
        return new Footage(frames, frames, MotionMeter.Place.ALONE, Placement.whole(raw), List.of());
    }

    /** Reads one of {@link Excerpt#windows}, to be solved on its own. */
    public static Footage read(FrameSource source, Excerpt window, Settings settings, Cancellation cancellation) {
        Stack frames = calibrated(window.load(source, cancellation), settings);
        ContrastSide side = settings.steadying().contrast();
        Stack tissue = side == null
                ? frames
                : calibrated(window.inOtherHalf(source, side).load(source, cancellation), settings);
        Placement placement =
                new Placement(window.left(), window.top(), window.firstFrame(), source.width(), source.height());
        return new Footage(
                frames,
                tissue,
                new MotionMeter.Place(0, window.firstFrame(), Anchor.NONE),
                placement,
                source.notices());
    }

    /** The same frames, as part of an acquisition. */
    public Footage in(int block, Anchor anchor) {
        return new Footage(
                frames, tissue, new MotionMeter.Place(block, place.firstFrame(), anchor), placement, notices);
    }

    /** The tissue's motion, and the frames to reject. */
    public MotionRecord measure(Settings settings, Workers workers) {
        return MotionMeter.measure(maskedTissue(settings, workers), settings.steadying(), place, workers);
    }

    /** What the user leaves out, such as a beating heart, has no say in the motion either. */
    public Stack maskedTissue(Settings settings, Workers workers) {
        Cleanup cleanup = new Cleanup(tissue, settings.cleaning(), placement, workers);
        new UserMask().apply(cleanup);
        return cleanup.stack();
    }

    /** Cleans the frames to be solved, without those that the record rejects. */
    public Cleaned clean(Settings settings, MotionRecord record, Workers workers) {
        return Cleaner.clean(
                frames, settings.cleaning(), placement, List.of(cleanup -> steady(record, cleanup)), workers);
    }

    /** The same without a copy, after which these frames are spoilt. */
    Cleaned cleanInPlace(Settings settings, MotionRecord record, Workers workers) {
        return Cleaner.clean(
                frames,
                settings.cleaning(),
                placement,
                List.of(Cleanup::useUpRawFrames, cleanup -> steady(record, cleanup)),
                workers);
    }

    private void steady(MotionRecord record, Cleanup cleanup) {
        int[] rejected =
                IntStream.range(0, frames.frameCount()).filter(record::rejects).toArray();
        if (rejected.length > 0 && frames.frameCount() - rejected.length < 2) {
            throw new InputException(
                    "Of frames " + place.firstFrame() + "-" + (place.firstFrame() + frames.frameCount() - 1)
                            + ", fewer than two are not rejected; reject fewer, or leave out that block or range as a whole.");
        }
        cleanup.markMotion(record.motion());
        Arrays.stream(rejected).forEach(cleanup::leaveOutFrame);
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
