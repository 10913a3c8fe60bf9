package unravel.io.project;

import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.analysis.Analysis;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.preprocess.Estimates;
import unravel.settings.Settings;

/**
 * Everything that a project file holds.
 *
 * @param stack null when the frames came from no file or example
 * @param recorded the whole stack's size, with the file's own calibration; {@link #field} has the one in effect
 * @param frameCount of the whole stack, or of an acquisition's longest block
 * @param blockNames what {@link Track#block} counts; may be empty for a single stack
 * @param tracks all of them, also those that the analysis filters out or has removed
 */
public record Project(
        @Nullable StackReference stack,
        FieldOfView recorded,
        int frameCount,
        List<String> blockNames,
        Settings settings,
        @Nullable Estimates estimates,
        List<Track> tracks,
        Analysis analysis,
        ViewState view) {

    public Project {
        blockNames = List.copyOf(blockNames);
        tracks = List.copyOf(tracks);
    }

    /** What the user entered, completed by the file. */
    public Calibration calibration() {
        return settings.calibration().orElse(recorded.calibration());
    }

    public FieldOfView field() {
        return new FieldOfView(recorded.width(), recorded.height(), calibration());
    }
}
