package unravel.io.project;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import unravel.analysis.Analysis;
import unravel.analysis.FieldOfView;
import unravel.analysis.Imports;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.imaging.UsedPixels;
import unravel.preprocess.Estimates;
import unravel.settings.ContrastSide;
import unravel.settings.Selection;
import unravel.settings.Settings;
import unravel.support.Notice;
import unravel.vessel.network.Grain;

/**
 * Everything that a project file holds.
 *
 * @param stack null when the frames came from no file or example
 * @param recorded the whole stack's size, with the file's own calibration; {@link #field} has the one in effect
 * @param frameCount of the whole stack, or of an acquisition's longest block
 * @param blockNames what {@link Track#block} counts; may be empty for a single stack
 * @param controls the settings for the next run, which may have changed since the result was made
 */
public record Project(
        @Nullable StackReference stack,
        FieldOfView recorded,
        int frameCount,
        List<String> blockNames,
        Settings controls,
        Result result,
        Analysis analysis,
        ViewState view) {
    public Project {
        blockNames = List.copyOf(blockNames);
    }

    public static Project unsolved(
            @Nullable StackReference stack,
            FieldOfView recorded,
            int frameCount,
            List<String> blockNames,
            Settings controls) {
        return new Project(
                stack, recorded, frameCount, blockNames, controls, Result.NONE, Analysis.DEFAULTS, ViewState.DEFAULTS);
    }

    public List<Track> tracks() {
        return result.tracks();
    }

    /** Those that views, maps and measurements use: the result's, unless an imported set is on show. */
    public List<Track> analysedTracks() {
        return analysis.imports().shownSet().map(Imports.TrackSet::tracks).orElse(result.tracks());
    }

    /** What makes a comparison with the imported tracks on show unfair. */
    public List<Notice> importNotices() {
        boolean heldStill =
                result.motion().stream().anyMatch(block -> !block.motion().isStill());
        return analysis.imports().shownSet().filter(set -> heldStill).stream()
                .map(set -> Notice.warning("Unravel's tracks are corrected for the tissue's motion, but those of "
                        + set.name() + " are used as they are. Unless their tool corrected them, their vessels are "
                        + "blurred and their speeds include that motion. To compare like with like, run with the "
                        + "motion set to none."))
                .toList();
    }

    /** The unit in which vessels are sought. Imported tracks share it, so that they are measured alike. */
    public Grain grain() {
        Estimates estimates = result.estimates();
        return estimates == null
                ? Grain.ofOnePixel(field())
                : Grain.of(field(), estimates.psfSigmaX(), estimates.psfSigmaY());
    }

    /** The settings that made the tracks or, before any run, those of the controls. */
    public Settings settings() {
        return Objects.requireNonNullElse(result.settings(), controls);
    }

    /** What the user entered, completed by the file. Tracks are in pixels, so it may be corrected after a run. */
    public Calibration calibration() {
        return controls.calibration().orElse(recorded.calibration());
    }

    public FieldOfView field() {
        FieldOfView whole = new FieldOfView(recorded.width(), recorded.height(), calibration());
        ContrastSide side = settings().steadying().contrast();
        FieldOfView shown = side == null ? whole : whole.showing(side.half(whole.width(), whole.height()));
        UsedPixels used = result.used();
        return shown.using(used == null ? cropped(shown.view()) : used);
    }

    /** All that is known of the used pixels when the result does not record them. */
    private UsedPixels cropped(Selection.Region view) {
        Settings solvedWith = result.settings();
        Selection.Region crop = Objects.requireNonNullElse(
                solvedWith == null ? null : solvedWith.selection().region(), view);
        int left = Math.max(view.x(), crop.x());
        int top = Math.max(view.y(), crop.y());
        int width = Math.min(view.width() - (left - view.x()), crop.width() - (left - crop.x()));
        int height = Math.min(view.height() - (top - view.y()), crop.height() - (top - crop.y()));
        return UsedPixels.box(left, top, Math.max(0, width), Math.max(0, height));
    }

    public Project withStack(StackReference value) {
        return new Project(value, recorded, frameCount, blockNames, controls, result, analysis, view);
    }

    public Project withControls(Settings value) {
        return new Project(stack, recorded, frameCount, blockNames, value, result, analysis, view);
    }

    public Project withResult(Result value) {
        return new Project(stack, recorded, frameCount, blockNames, controls, value, analysis.forNewTracks(), view);
    }

    public Project withAnalysis(Analysis value) {
        return new Project(stack, recorded, frameCount, blockNames, controls, result, value, view);
    }

    public Project withView(ViewState value) {
        return new Project(stack, recorded, frameCount, blockNames, controls, result, analysis, value);
    }
}
