package unravel.ui.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.figure.FrameImage;
import unravel.figure.track.TrackDrawing;
import unravel.preprocess.Estimates;
import unravel.settings.Model;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Messages;
import unravel.ui.kit.Writes;

/** The workspace, with the ways to reach the user and the state that only the window's own views share. */
public final class WindowContext {
    /** A result that is kept for comparison, with the settings that gave it. */
    public record Pinned(List<Track> tracks, Model model) {}

    public final Workspace workspace = new Workspace();
    public final Writes writes = new Writes();
    public final Messages messages;
    public final FileChoosers choosers;
    public final Coverage coverage;

    /** For files that are made from the tracks. */
    public final FileChoosers resultChoosers;

    public final ObjectProperty<@Nullable BlockImages> stills = new SimpleObjectProperty<>();
    /** Of the raw frames until they have been cleaned. */
    public final ObjectProperty<@Nullable FrameImage> floor = new SimpleObjectProperty<>();

    /** The block's, until a run has refined them. */
    public final ObjectProperty<@Nullable Estimates> estimates = new SimpleObjectProperty<>();

    public final ObjectProperty<@Nullable Pinned> pinned = new SimpleObjectProperty<>();
    public final Viewing viewing = new Viewing();
    public final BooleanProperty truthShown = new SimpleBooleanProperty(true);
    public final BooleanProperty tracksOverFrames = new SimpleBooleanProperty(true);
    public final BooleanProperty liveTuning = new SimpleBooleanProperty();
    public final BooleanProperty dark = new SimpleBooleanProperty();
    public final ObjectProperty<List<Path>> recentFiles = new SimpleObjectProperty<>(List.of());
    public final ObservableValue<@Nullable FrameReader> rawFrames =
            workspace.recording().map(Recording::frames).map(FrameReader::new);
    public final ObservableValue<TrackDrawing> drawing = Bindings.createObjectBinding(
            () -> new TrackDrawing(
                    workspace.shownTracks().get(),
                    viewing.colouring.get(),
                    workspace.selectedIds().get(),
                    viewing.controlPoints.get(),
                    true),
            workspace.shownTracks(),
            viewing.colouring,
            workspace.selectedIds(),
            viewing.controlPoints);

    public WindowContext(Messages messages, FileChoosers choosers) {
        this.messages = messages;
        this.choosers = choosers;
        coverage = new Coverage(workspace, messages);
        resultChoosers = coverage.marking(choosers);
    }

    public @Nullable Recording recording() {
        return workspace.recording().get();
    }

    public void noteRecent(Path file) {
        recentFiles.set(Preferences.withRecent(recentFiles.get(), file));
    }

    /** The start of the names that are offered for files. */
    public String fileStem() {
        Recording open = recording();
        if (open == null) {
            return "unravel";
        }
        return open.file() == null
                ? open.name().toLowerCase(Locale.ROOT).replace(' ', '-')
                : open.name().replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    public FieldOfView field() {
        return workspace.field();
    }

    /** The example's true tracks, while they are to be shown. */
    public List<Track> truth() {
        Recording open = recording();
        return open != null && truthShown.get() ? open.truth() : List.of();
    }
}
