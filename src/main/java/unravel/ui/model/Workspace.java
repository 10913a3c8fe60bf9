package unravel.ui.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.figure.Ground;
import unravel.imaging.Calibration;
import unravel.settings.Settings;

/** What the window's panels share. Every value is immutable, and is read and set on the JavaFX thread only. */
public final class Workspace {
    private final ObjectProperty<@Nullable Recording> recording = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Block> block = new SimpleObjectProperty<>();
    private final ObjectProperty<Settings> settings = new SimpleObjectProperty<>(Settings.DEFAULTS);
    private final ObjectProperty<Calibration> calibration = new SimpleObjectProperty<>();
    private final ObjectProperty<List<Track>> tracks = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<List<Track>> shownTracks = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<Set<Integer>> selectedIds = new SimpleObjectProperty<>(Set.of());
    private final IntegerProperty frame = new SimpleIntegerProperty();
    private final ObjectProperty<Ground> ground = new SimpleObjectProperty<>(Ground.LIGHT);
    private final BooleanProperty running = new SimpleBooleanProperty();
    private final BooleanProperty unsaved = new SimpleBooleanProperty();

    public Workspace() {
        calibration.bind(Bindings.createObjectBinding(this::calibrationInEffect, settings, recording));
        shownTracks.bind(tracks);
    }

    private Calibration calibrationInEffect() {
        Recording open = recording.get();
        return settings.get().calibration().orElse(open == null ? Calibration.UNKNOWN : open.calibration());
    }

    /** Null while the start screen shows. */
    public ObjectProperty<@Nullable Recording> recording() {
        return recording;
    }

    /** The cleaned part of the recording; null until it is ready, and while the stack is missing. */
    public ObjectProperty<@Nullable Block> block() {
        return block;
    }

    public ObjectProperty<Settings> settings() {
        return settings;
    }

    /** What the user entered, completed by the file. */
    public ObservableValue<Calibration> calibration() {
        return calibration;
    }

    /** Every track, in the whole recording's coordinates. During a run it changes several times a second. */
    public ObjectProperty<List<Track>> tracks() {
        return tracks;
    }

    /** What views and exports use. It follows {@link #tracks} until the filters bind it to what they let through. */
    public ObjectProperty<List<Track>> shownTracks() {
        return shownTracks;
    }

    public ObjectProperty<Set<Integer>> selectedIds() {
        return selectedIds;
    }

    /** A click on a track selects it, one on nothing clears the selection, and {@code adding} toggles instead. */
    public void click(@Nullable Track track, boolean adding) {
        Set<Integer> ids = new HashSet<>(adding ? selectedIds.get() : Set.of());
        if (track != null && !ids.remove(track.id())) {
            ids.add(track.id());
        }
        selectedIds.set(Set.copyOf(ids));
    }

    /** One pixel while nothing is open. */
    public FieldOfView field() {
        Recording open = recording.get();
        return new FieldOfView(open == null ? 1 : open.width(), open == null ? 1 : open.height(), calibration.get());
    }

    public IntegerProperty frame() {
        return frame;
    }

    public ObjectProperty<Ground> ground() {
        return ground;
    }

    /** True while the solver or the queue is changing the tracks. */
    public BooleanProperty running() {
        return running;
    }

    /** Set by whoever changes something that a project holds. */
    public BooleanProperty unsaved() {
        return unsaved;
    }
}
