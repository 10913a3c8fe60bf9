package unravel.ui.model;

import java.util.Arrays;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;
import unravel.figure.Magnifier;
import unravel.figure.track.Camera;
import unravel.figure.track.TrackColouring;
import unravel.io.project.ViewState;
import unravel.settings.Choice;

/** How the views are set, which a project stores. */
public final class Viewing {
    public final ObjectProperty<Page> page = new SimpleObjectProperty<>(Page.TRACKS);
    public final ObjectProperty<FrameLayer> layer = new SimpleObjectProperty<>(FrameLayer.PROJECTION);
    public final ObjectProperty<TrackColouring> colouring = new SimpleObjectProperty<>(TrackColouring.AUTOMATIC);
    public final BooleanProperty controlPoints = new SimpleBooleanProperty();
    public final ObjectProperty<Camera> camera = new SimpleObjectProperty<>(Camera.HOME);
    public final ObjectProperty<Magnifier> magnifier = new SimpleObjectProperty<>(Magnifier.WHOLE);

    /** The ends of the grey scale, which the automatic contrast has at 0 and 1. */
    public final DoubleProperty black = new SimpleDoubleProperty(0);

    public final DoubleProperty white = new SimpleDoubleProperty(1);

    public ViewState state(int frame) {
        Camera from = camera.get();
        Magnifier part = magnifier.get();
        return new ViewState(
                frame,
                page.get().key(),
                layer.get().key(),
                colouring.get().key(),
                controlPoints.get(),
                new ViewState.Viewpoint(from.azimuth(), from.elevation(), from.zoom(), from.panX(), from.panY()),
                new ViewState.CloseUp(part.zoom(), part.centreX(), part.centreY()),
                new ViewState.Contrast(black.get(), white.get()));
    }

    public void restore(ViewState state) {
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
