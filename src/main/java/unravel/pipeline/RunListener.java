package unravel.pipeline;

/** Hears how far a reconstruction has come, on the thread that asked for it. */
@FunctionalInterface
public interface RunListener {
    RunListener NONE = (partsDone, parts, tracks) -> {};

    /**
     * Called when a part starts and ends, and at most a few times a second in between.
     *
     * @param parts the block files, or the windows of a long stack
     * @param tracks so far; those that run on from one window into the next count twice
     */
    void progress(int partsDone, int parts, int tracks);
}
