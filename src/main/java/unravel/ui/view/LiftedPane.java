package unravel.ui.view;

import java.util.List;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.scene.input.MouseEvent;
import unravel.figure.Picture;
import unravel.figure.track.Camera;
import unravel.figure.track.LiftedView;
import unravel.figure.track.TrackDrawing;
import unravel.io.project.Project;
import unravel.ui.kit.Observables;
import unravel.ui.kit.PictureView;
import unravel.ui.kit.RememberedPicture;
import unravel.ui.model.FrameLayer;
import unravel.ui.model.WindowContext;

/** One lifted view. Those that are compared share a camera, and so turn together. */
final class LiftedPane {
    private final WindowContext context;
    private final PictureView view;
    private final Supplier<TrackDrawing> drawing;
    private final ObjectProperty<Camera> camera;
    private final BooleanProperty dragged;
    private final CameraGestures gestures;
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
        gestures = new CameraGestures(camera, view, this::click, dragged);
        Observables.afterChanges(
                this::refresh,
                context.prepared.floor(),
                context.document.recording(),
                context.document.part(Project::field),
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

    private void click(MouseEvent event) {
        if (selectable) {
            context.viewing.click(
                    shown.trackAt(event.getX(), event.getY(), view.getWidth(), view.getHeight())
                            .orElse(null),
                    event.isShortcutDown() || event.isShiftDown());
        }
    }

    void reset() {
        gestures.reset();
    }
}
