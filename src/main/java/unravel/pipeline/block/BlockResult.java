package unravel.pipeline.block;

import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Track;
import unravel.imaging.UsedPixels;
import unravel.motion.MotionRecord;
import unravel.preprocess.Estimates;
import unravel.solver.StopReason;
import unravel.support.Notice;

/**
 * The tracks of one block of frames, in that block's coordinates, with the estimates as the solver refined them.
 *
 * @param anchorBlock the block that gave the still frame, without which these tracks must be found again
 * @param notices from reading, cleaning and solving, with the whole stack's pixels and frame numbers
 * @param used null in a checkpoint of version 1
 */
public record BlockResult(
        List<Track> tracks,
        Estimates estimates,
        StopReason stopReason,
        int rounds,
        double energy,
        MotionRecord motion,
        int anchorBlock,
        List<Notice> notices,
        @Nullable UsedPixels used) {
    /** In place of a block, for frames that depend on no others. */
    public static final int UNANCHORED = -1;

    /** Of frames in which nothing is known to move but the sources. */
    public BlockResult(List<Track> tracks, Estimates estimates, StopReason stopReason, int rounds, double energy) {
        this(tracks, estimates, stopReason, rounds, energy, MotionRecord.NONE, UNANCHORED, List.of(), null);
    }

    public BlockResult with(List<Track> newTracks, MotionRecord newMotion) {
        return new BlockResult(newTracks, estimates, stopReason, rounds, energy, newMotion, anchorBlock, notices, used);
    }

    public BlockResult anchoredIn(int block) {
        return new BlockResult(tracks, estimates, stopReason, rounds, energy, motion, block, notices, used);
    }

    public BlockResult withNotices(List<Notice> value) {
        return new BlockResult(tracks, estimates, stopReason, rounds, energy, motion, anchorBlock, value, used);
    }

    public BlockResult withUsed(@Nullable UsedPixels value) {
        return new BlockResult(tracks, estimates, stopReason, rounds, energy, motion, anchorBlock, notices, value);
    }
}
