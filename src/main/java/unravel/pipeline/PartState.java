package unravel.pipeline;

import org.jspecify.annotations.Nullable;
import unravel.pipeline.block.BlockResult;

/**
 * How far one part of an acquisition, a block file or a window of a long stack, has come.
 *
 * @param trackCount the tracks so far
 * @param result in the whole stack's coordinates; null until the part is finished
 * @param failure why it failed: an {@code InputException} that names the file, or else a fault of ours
 */
public record PartState(
        Status status,
        int trackCount,
        @Nullable BlockResult result,
        @Nullable RuntimeException failure) {
    static final PartState WAITING = new PartState(Status.WAITING, 0, null, null);
    static final PartState ELSEWHERE = new PartState(Status.ELSEWHERE, 0, null, null);

    /** The stages of a part. */
    public enum Status {
        WAITING,
        RUNNING,
        DONE,
        /** Finished by an earlier run with the same settings and input. */
        RESTORED,
        FAILED,
        /** Left to another shard. */
        ELSEWHERE
    }

    static PartState running(int trackCount) {
        return new PartState(Status.RUNNING, trackCount, null, null);
    }

    static PartState finished(Status status, BlockResult result) {
        return new PartState(status, result.tracks().size(), result, null);
    }

    static PartState failed(RuntimeException failure) {
        return new PartState(Status.FAILED, 0, null, failure);
    }
}
