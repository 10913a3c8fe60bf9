package unravel.preprocess;

import java.util.ArrayList;
import java.util.List;
import unravel.imaging.Stack;
import unravel.preprocess.clutter.ClutterFilter;
import unravel.preprocess.faults.Clipping;
import unravel.preprocess.faults.EmptyFrames;
import unravel.preprocess.faults.Markings;
import unravel.preprocess.faults.Padding;
import unravel.preprocess.faults.UserMask;
import unravel.preprocess.grey.DarkParticles;
import unravel.preprocess.grey.LogExpansion;
import unravel.preprocess.stage.Cleaned;
import unravel.preprocess.stage.CleaningStage;
import unravel.preprocess.stage.Cleanup;
import unravel.preprocess.stage.Placement;
import unravel.settings.Cleaning;
import unravel.support.Workers;

/** Turns raw frames into those that the solver fits, stage by stage. */
public final class Cleaner {
    private Cleaner() {}

    /** Cleans frames that are a whole stack. */
    public static Cleaned clean(Stack raw, Cleaning cleaning, Workers workers) {
        return clean(raw, cleaning, Placement.whole(raw), List.of(), workers);
    }

    /**
     * Leaves {@code raw} as it is, and shares those of its frames that need no change. A pass band in Hz takes its
     * frame rate from {@code raw}.
     *
     * @param beforeFilter the caller's own stages, which run just before the clutter filter
     * @throws java.util.concurrent.CancellationException when stopped
     */
    public static Cleaned clean(
            Stack raw, Cleaning cleaning, Placement placement, List<CleaningStage> beforeFilter, Workers workers) {
        List<CleaningStage> stages = new ArrayList<>(List.of(
                new UserMask(),
                new EmptyFrames(),
                new Padding(),
                new Markings(),
                new LogExpansion(),
                new DarkParticles(),
                new Clipping()));
        stages.addAll(beforeFilter);
        stages.add(new ClutterFilter());
        Cleanup cleanup = new Cleanup(raw, cleaning, placement, workers);
        for (CleaningStage stage : stages) {
            workers.cancellation().throwIfRequested();
            stage.apply(cleanup);
        }
        return cleanup.finish();
    }
}
