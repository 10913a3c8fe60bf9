package unravel.ui.model;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import unravel.curve.Track;
import unravel.figure.Magnifier;
import unravel.figure.track.Camera;
import unravel.figure.track.TrackColouring;
import unravel.io.project.ViewState;
import unravel.settings.Choice;
import unravel.settings.Model;

/** How the document is being looked at. Changing it never makes the document unsaved. */
public final class Viewing {
    /** A result that is kept for comparison, with the model that gave it. */
    public record Pinned(List<Track> tracks, Model model) {}

    public final IntegerProperty frame = new SimpleIntegerProperty();
    public final ObjectProperty<Page> page = new SimpleObjectProperty<>(Page.TRACKS);
    public final ObjectProperty<FrameLayer> layer = new SimpleObjectProperty<>(FrameLayer.PROJECTION);
    public final ObjectProperty<TrackColouring> colouring = new SimpleObjectProperty<>(TrackColouring.AUTOMATIC);
    public final BooleanProperty controlPoints = new SimpleBooleanProperty();
    public final ObjectProperty<Camera> camera = new SimpleObjectProperty<>(Camera.HOME);
    public final ObjectProperty<Magnifier> magnifier = new SimpleObjectProperty<>(Magnifier.WHOLE);

    /** The ends of the grey scale, which the automatic contrast has at 0 and 1. */
    public final DoubleProperty black = new SimpleDoubleProperty(0);

    public final DoubleProperty white = new SimpleDoubleProperty(1);

    // A project stores the fields above, and not those below.
    public final ObjectProperty<Set<Integer>> selectedIds = new SimpleObjectProperty<>(Set.of());
    public final ObjectProperty<@Nullable Pinned> pinned = new SimpleObjectProperty<>();
    public final BooleanProperty truthShown = new SimpleBooleanProperty(true);
    public final BooleanProperty tracksOverFrames = new SimpleBooleanProperty(true);
    public final BooleanProperty leftOutShown = new SimpleBooleanProperty(true);
    /** Set while clicks on the frames draw a polygon. */
    public final ObjectProperty<@Nullable MaskTool> maskTool = new SimpleObjectProperty<>();
    /** The name of the measurement on show. One that is not offered stands for the first that is. */
    public final StringProperty measurement = new SimpleStringProperty("");

    /** A click on a track selects it, one on nothing clears the selection, and {@code adding} toggles instead. */
    public void click(@Nullable Track track, boolean adding) {
        Set<Integer> ids = new HashSet<>(adding ? selectedIds.get() : Set.of());
        if (track != null && !ids.remove(track.id())) {
            ids.add(track.id());
        }
        selectedIds.set(Set.copyOf(ids));
    }

    /** Drops what makes sense only for the document that is being closed. */
    void clear() {
        frame.set(0);
        selectedIds.set(Set.of());
        pinned.set(null);
        truthShown.set(true);
        maskTool.set(null);
        measurement.set("");
    }

    ViewState state() {
        Camera from = camera.get();
        Magnifier part = magnifier.get();
        return new ViewState(
                frame.get(),
                page.get().key(),
                layer.get().key(),
                colouring.get().key(),
                controlPoints.get(),
                new ViewState.Viewpoint(from.azimuth(), from.elevation(), from.zoom(), from.panX(), from.panY()),
                new ViewState.CloseUp(part.zoom(), part.centreX(), part.centreY()),
                new ViewState.Contrast(black.get(), white.get()));
    }

    void restore(ViewState state, int frameCount) {
        frame.set(Math.max(0, Math.min(frameCount - 1, state.frame())));
        page.set(byKey(Page.values(), state.tab()));
        layer.set(byKey(FrameLayer.values(), state.layer()));
        colouring.set(byKey(TrackColouring.values(), state.colouring()));
        controlPoints.set(state.controlPoints());
        camera.set(Camera.of(state));
        magnifier.set(Magnifier.of(state));
        ViewState.Contrast contrast = state.contrast();
        white.set(contrast == null ? 1 : contrast.white());
        black.set(contrast == null ? 0 : contrast.black());
    }

    /** The first option is the default. */
    private static <T extends Choice> T byKey(T[] options, @Nullable String key) {
        return Arrays.stream(options)
                .filter(option -> option.key().equals(key))
                .findFirst()
                .orElse(options[0]);
    }
}
