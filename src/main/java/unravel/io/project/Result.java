package unravel.io.project;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.curve.Track;
import unravel.imaging.UsedPixels;
import unravel.motion.MotionNotices;
import unravel.motion.MotionRecord;
import unravel.preprocess.Estimates;
import unravel.settings.Settings;
import unravel.support.Notice;

/**
 * Tracks, with what made them. They are replaced together, so that none can be credited to other settings.
 *
 * @param tracks all of them, also those that an analysis filters out or has removed
 * @param settings those of the run; null when there has been none
 * @param motion the tissue's, for each block; empty when nothing was found or done in any
 * @param notices from reading, cleaning and solving; {@link #allNotices} adds those about the motion
 * @param used the pixels that any part of the run used; null when that was not recorded
 */
public record Result(
        List<Track> tracks,
        @Nullable Settings settings,
        @Nullable Estimates estimates,
        List<MotionRecord> motion,
        List<Notice> notices,
        @Nullable UsedPixels used) {
    public static final Result NONE = new Result(List.of(), null, null);

    public Result {
        tracks = List.copyOf(tracks);
        notices = List.copyOf(notices);
        motion = motion.stream()
                        .allMatch(block -> block.isEmpty() && block.doubts().isEmpty())
                ? List.of()
                : List.copyOf(motion);
    }

    public Result(List<Track> tracks, @Nullable Settings settings, @Nullable Estimates estimates) {
        this(tracks, settings, estimates, List.of(), List.of(), null);
    }

    public Result withTracks(List<Track> value) {
        return new Result(value, settings, estimates, motion, notices, used);
    }

    public Result withMotion(List<MotionRecord> value) {
        return new Result(tracks, settings, estimates, value, notices, used);
    }

    public Result withNotices(List<Notice> value) {
        return new Result(tracks, settings, estimates, motion, value, used);
    }

    public Result withUsed(UsedPixels value) {
        return new Result(tracks, settings, estimates, motion, notices, value);
    }

    /** All that the user should know about this result. */
    public List<Notice> allNotices() {
        return Stream.concat(notices.stream(), motionNotices().stream()).toList();
    }

    /** What was done about the tissue's motion. */
    public List<Notice> motionNotices() {
        return settings == null
                ? List.of()
                : MotionNotices.of(motion, settings.steadying().model());
    }
}
