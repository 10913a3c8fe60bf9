package unravel.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import unravel.curve.Carriage;
import unravel.curve.Track;
import unravel.imaging.UsedPixels;
import unravel.io.project.Result;
import unravel.motion.MotionRecord;
import unravel.motion.TrackDrift;
import unravel.pipeline.PartState.Status;
import unravel.pipeline.block.BlockResult;
import unravel.pipeline.block.NoticePool;
import unravel.pipeline.block.WindowJoiner;
import unravel.preprocess.Estimates;
import unravel.settings.MotionModel;
import unravel.support.Notice;

/**
 * An acquisition at one moment of its run. Immutable.
 *
 * @param parts in the plan's order
 */
public record QueueState(Plan plan, List<PartState> parts) {

    public int count(Status status) {
        return (int) parts.stream().filter(part -> part.status() == status).count();
    }

    /** The parts that have a result. */
    public int finished() {
        return count(Status.DONE) + count(Status.RESTORED);
    }

    /** The parts that this run has yet to finish or give up; above 0 at the end of a run that was stopped. */
    public int remaining() {
        return count(Status.WAITING) + count(Status.RUNNING);
    }

    /** The finished parts as one result, with the estimates of the first. */
    public Result result() {
        Estimates first = parts.stream()
                .map(PartState::result)
                .filter(Objects::nonNull)
                .map(BlockResult::estimates)
                .findFirst()
                .orElse(null);
        List<Track> tracks = joined();
        List<MotionRecord> motion = parts.stream()
                .map(PartState::result)
                .map(result -> result == null ? MotionRecord.NONE : result.motion())
                .toList();
        boolean windows = plan.blockCount() == 1;
        if (plan.settings().steadying().model() == MotionModel.DRIFT) {
            // Each part has the drift of its own tracks, from its own start. Only together do they give the whole.
            List<MotionRecord> drift = TrackDrift.of(tracks, windows ? List.of(MotionRecord.joined(motion)) : motion);
            List<Track> steadied = tracks.stream()
                    .map(track ->
                            Carriage.steadied(track, drift.get(track.block()).motion()))
                    .toList();
            return new Result(steadied, plan.settings(), first, drift, notices(), used());
        }
        return new Result(
                tracks,
                plan.settings(),
                first,
                windows ? List.of(MotionRecord.joined(motion)) : motion,
                notices(),
                used());
    }

    private @Nullable UsedPixels used() {
        return parts.stream()
                .map(PartState::result)
                .filter(Objects::nonNull)
                .map(BlockResult::used)
                .filter(Objects::nonNull)
                .reduce(UsedPixels::or)
                .orElse(null);
    }

    /** Those of the finished parts, each finding once. */
    public List<Notice> notices() {
        NoticePool pool = new NoticePool();
        for (int part = 0; part < parts.size(); part++) {
            BlockResult result = parts.get(part).result();
            if (result != null) {
                pool.add(plan.partName(part), result.notices());
            }
        }
        return pool.notices();
    }

    /** The tracks of the finished parts: joined across a stack's windows, and pooled as they are from block files. */
    public List<Track> tracks() {
        return result().tracks();
    }

    private List<Track> joined() {
        if (plan.blockCount() == 1) {
            WindowJoiner joiner = new WindowJoiner(plan.settings().model().mass());
            for (int i = 0; i < parts.size(); i++) {
                BlockResult result = parts.get(i).result();
                if (result != null) {
                    Plan.Part window = plan.parts().get(i);
                    joiner.add(window.firstFrame(), window.lastFrame(), result);
                }
            }
            return joiner.tracks();
        }
        List<Track> pooled = new ArrayList<>();
        for (int block = 0; block < parts.size(); block++) {
            BlockResult result = parts.get(block).result();
            for (Track track : result == null ? List.<Track>of() : result.tracks()) {
                pooled.add(track.renumbered(pooled.size(), block));
            }
        }
        return List.copyOf(pooled);
    }
}
