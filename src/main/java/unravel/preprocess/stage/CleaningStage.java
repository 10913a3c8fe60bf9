package unravel.preprocess.stage;

/** One step of cleaning. It may change the frames, leave parts of them out, and tell the user what it did. */
@FunctionalInterface
public interface CleaningStage {
    void apply(Cleanup cleanup);
}
