package unravel.ui.view;

import java.util.List;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.scene.Cursor;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import unravel.figure.Picture;
import unravel.figure.track.Camera;
import unravel.figure.track.LiftedView;
import unravel.figure.track.TrackDrawing;
import unravel.ui.kit.Gestures;
import unravel.ui.kit.Observables;
import unravel.ui.kit.PictureView;
import unravel.ui.kit.RememberedPicture;
import unravel.ui.model.FrameLayer;
import unravel.ui.model.WindowContext;

/** One lifted view. Those that are compared share a camera, and so turn together. */
final class LiftedPane implements Gestures {
    private static final double RADIANS_PER_PIXEL = 0.008;

    private final WindowContext context;
    private final PictureView view;
    private final Supplier<TrackDrawing> drawing;
    private final ObjectProperty<Camera> camera;
    private final BooleanProperty dragged;
    private final boolean selectable;
    private LiftedView shown;
    private Picture still;

    LiftedPane(WindowContext context, Supplier<TrackDrawing> drawing, BooleanProperty dragged, boolean selectable) {
        this.context = context;
        this.drawing = drawing;
        camera = context.viewing.camera;
        this.dragged = dragged;
        this.selectable = selectable;
        shown = LiftedView.of(context.document.field(), null, List.of());
        still = shown;
        view = new PictureView(context.ground);
        view.setCursor(Cursor.OPEN_HAND);
        attachTo(view);
        Observables.afterChanges(
                this::refresh,
                context.prepared.floor(),
                context.document.recording(),
                context.document.calibration(),
                camera,
                dragged);
        Observables.afterChanges(this::showPositions, context.viewing.frame, context.viewing.layer);
    }

    PictureView view() {
        return view;
    }

    Picture forExport() {
        return lifted(drawing.get().forExport());
    }

    void refresh() {
        shown = lifted(dragged.get() ? drawing.get().thinned() : drawing.get());
        still = context.recording() == null ? (graphics, width, height, ground) -> {} : new RememberedPicture(shown);
        showPositions();
    }

    private LiftedView lifted(TrackDrawing tracks) {

        return new LiftedView(context.document.field(), context.prepared.floor().get(), tracks, camera.get());
    }

    private void showPositions() {
        Picture below = still;
        if (context.viewing.layer.get() == FrameLayer.PROJECTION) {
            // A projection covers all frames, so there are no positions to mark.
            view.show(below);
            return;
        }
        Picture above = shown.positionsIn(context.viewing.frame.get());
        view.show((graphics, width, height, ground) -> {
            below.paint(graphics, width, height, ground);
            above.paint(graphics, width, height, ground);
        });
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
        if (selectable) {
            context.viewing.click(
                    shown.trackAt(event.getX(), event.getY(), view.getWidth(), view.getHeight())
                            .orElse(null),
                    event.isShortcutDown() || event.isShiftDown());
        }
    }

    @Override
    public void reset() {
        camera.set(Camera.HOME);
    }
}
