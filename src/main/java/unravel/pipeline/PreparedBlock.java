package unravel.pipeline;

import java.util.List;
import java.util.function.Consumer;
import unravel.curve.Track;
import unravel.imaging.Stack;
import unravel.preprocess.Cleaned;
import unravel.preprocess.Estimates;
import unravel.settings.Model;
import unravel.settings.Settings;
import unravel.solver.Progress;
import unravel.support.Workers;

/** A block of frames that has been cleaned and measured, ready to be solved any number of times. Immutable. */
public final class PreparedBlock {
    private PreparedBlock() {}

    /**
     * Uses the settings' cleaning, overrides and calibration; the caller has already cut out the selection.
     *
     * @throws java.util.concurrent.CancellationException when stopped
     */
    public static PreparedBlock of(Stack raw, Settings settings, Workers workers) {
        throw new UnsupportedOperationException();
    }

    public Cleaned cleaned() {
        throw new UnsupportedOperationException();
    }

    public Estimates estimates() {
        throw new UnsupportedOperationException();
    }

    /** Runs UFW from the given tracks, usually none. When stopped, it returns the tracks so far. */
    public BlockResult solve(Model model, List<Track> start, Consumer<Progress> listener, Workers workers) {
        throw new UnsupportedOperationException();
    }

    /** What the tracks predict for a frame, background included, on the scale of the cleaned stack's brightness. */
    public float[] modelFrame(List<Track> tracks, int frame) {
        throw new UnsupportedOperationException();
    }

    /** What the tracks leave unexplained in a frame: signed, or a magnitude for complex frames. */
    public float[] residualFrame(List<Track> tracks, int frame) {
        throw new UnsupportedOperationException();
    }
}
