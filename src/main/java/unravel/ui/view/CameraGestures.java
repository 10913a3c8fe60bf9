package unravel.ui.view;

import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Cursor;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import unravel.figure.track.Camera;
import unravel.ui.kit.Gestures;
import unravel.ui.kit.PictureView;

/** Turns, pans and zooms a lifted box. */
public final class CameraGestures implements Gestures {
    private static final double RADIANS_PER_PIXEL = 0.008;

    private final ObjectProperty<Camera> camera;
    private final PictureView view;
    private final Consumer<MouseEvent> clicks;
    private final BooleanProperty dragged;

    public CameraGestures(ObjectProperty<Camera> camera, PictureView view, Consumer<MouseEvent> clicks) {
        this(camera, view, clicks, new SimpleBooleanProperty());
    }

    /** {@code dragged} is true during a drag, when a view may draw less to keep up. */
    CameraGestures(
            ObjectProperty<Camera> camera, PictureView view, Consumer<MouseEvent> clicks, BooleanProperty dragged) {
        this.camera = camera;
        this.view = view;
        this.clicks = clicks;
        this.dragged = dragged;
        view.setCursor(Cursor.OPEN_HAND);
        attachTo(view);
    }

    @Override
    public void drag(MouseEvent event, double right, double down) {
        dragged.set(true);
        camera.set(
                event.getButton() == MouseButton.PRIMARY && !event.isShiftDown()
                        ? camera.get().turned(-right * RADIANS_PER_PIXEL, down * RADIANS_PER_PIXEL)
                        : camera.get().panned(right / view.getWidth(), down / view.getHeight()));
    }

    @Override
    public void release() {
        dragged.set(false);
    }

    @Override
    public void zoom(double factor, double x, double y) {
        camera.set(camera.get().zoomed(factor, x / view.getWidth() - 0.5, y / view.getHeight() - 0.5));
    }

    @Override
    public void click(MouseEvent event) {
        clicks.accept(event);
    }

    @Override
    public void reset() {
        camera.set(Camera.HOME);
    }
}
