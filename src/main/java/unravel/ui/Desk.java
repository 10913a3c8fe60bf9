package unravel.ui;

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
import unravel.figure.TrackDrawing;
import unravel.preprocess.Estimates;
import unravel.settings.Model;

/** The workspace, with the ways to reach the user and the state that only the window's own views share. */
final class Desk {
    /** A result that is kept for comparison, with the settings that gave it. */
    record Pinned(List<Track> tracks, Model model) {}

    final Workspace workspace = new Workspace();
    final Writes writes = new Writes();
    final Messages messages;
    final FileChoosers choosers;
    final Coverage coverage;

    /** For files that are made from the tracks. */
    final FileChoosers resultChoosers;

    final ObjectProperty<@Nullable Stills> stills = new SimpleObjectProperty<>();
    /** Of the raw frames until they have been cleaned. */
    final ObjectProperty<@Nullable FrameImage> floor = new SimpleObjectProperty<>();

    /** The block's, until a run has refined them. */
    final ObjectProperty<@Nullable Estimates> estimates = new SimpleObjectProperty<>();

    final ObjectProperty<@Nullable Pinned> pinned = new SimpleObjectProperty<>();
    final Viewing viewing = new Viewing();
    final BooleanProperty truthShown = new SimpleBooleanProperty(true);
    final BooleanProperty tracksOverFrames = new SimpleBooleanProperty(true);
    final BooleanProperty liveTuning = new SimpleBooleanProperty();
    final BooleanProperty dark = new SimpleBooleanProperty();
    final ObjectProperty<List<Path>> recentFiles = new SimpleObjectProperty<>(List.of());
    final ObservableValue<@Nullable FrameReader> rawFrames =
            workspace.recording().map(Recording::frames).map(FrameReader::new);
    final ObservableValue<TrackDrawing> drawing = Bindings.createObjectBinding(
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

    Desk(Messages messages, FileChoosers choosers) {
        this.messages = messages;
        this.choosers = choosers;
        coverage = new Coverage(workspace, messages);
        resultChoosers = coverage.marking(choosers);
    }

    @Nullable
    Recording recording() {
        return workspace.recording().get();
    }

    void noteRecent(Path file) {
        recentFiles.set(Preferences.withRecent(recentFiles.get(), file));
    }

    /** The start of the names that are offered for files. */
    String fileStem() {
        Recording open = recording();
        if (open == null) {
            return "unravel";
        }
        return open.file() == null
                ? open.name().toLowerCase(Locale.ROOT).replace(' ', '-')
                : open.name().replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    FieldOfView field() {
        return workspace.field();
    }

    /** The example's true tracks, while they are to be shown. */
    List<Track> truth() {
        Recording open = recording();
        return open != null && truthShown.get() ? open.truth() : List.of();
    }
}
