package unravel.ui.view;

import java.awt.geom.Point2D;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Cursor;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.figure.Magnifier;
import unravel.figure.track.Overlay;
import unravel.settings.Selection;
import unravel.ui.kit.Gestures;
import unravel.ui.kit.Observables;
import unravel.ui.kit.PictureView;
import unravel.ui.model.WindowContext;

/** Pans and zooms the frame viewer, picks tracks in it, drags out a region, and draws polygons. */
final class FrameGestures implements Gestures {
    private static final int SMALLEST_REGION = 8;
    /** How near to its first corner a click closes a polygon, on the screen. */
    private static final int CLOSING_REACH = 8;

    final BooleanProperty dragged = new SimpleBooleanProperty();
    final ObjectProperty<Selection.@Nullable Region> draggedRegion = new SimpleObjectProperty<>();
    final MaskSketch sketch;
    private final WindowContext context;
    private final ObjectProperty<Magnifier> magnifier;
    private final PictureView view;
    private final BooleanProperty choosingRegion;
    private final Supplier<Overlay> overlay;
    private Point2D anchor = new Point2D.Double();

    FrameGestures(WindowContext context, PictureView view, BooleanProperty choosingRegion, Supplier<Overlay> overlay) {
        this.context = context;
        magnifier = context.viewing.magnifier;
        this.view = view;
        this.choosingRegion = choosingRegion;
        this.overlay = overlay;
        sketch = new MaskSketch(context);
        Observables.afterChanges(
                () -> view.setCursor(choosingRegion.get() || sketch.isActive() ? Cursor.CROSSHAIR : Cursor.DEFAULT),
                choosingRegion,
                context.viewing.maskTool);
        context.viewing.maskTool.addListener((tool, before, now) -> {
            if (now != null) {
                choosingRegion.set(false);
                view.requestFocus();
            }
        });
        view.addEventHandler(KeyEvent.KEY_PRESSED, sketch::press);
        attachTo(view);
    }

    @Override
    public void press(MouseEvent event) {
        anchor = pixelAt(event.getX(), event.getY());
    }

    @Override
    public void drag(MouseEvent event, double right, double down) {
        dragged.set(true);
        FieldOfView field = overlay.get().field();
        Point2D at = pixelAt(event.getX(), event.getY());
        if (choosingRegion.get()) {
            int left = inside(Math.min(anchor.getX(), at.getX()), field.width());
            int top = inside(Math.min(anchor.getY(), at.getY()), field.height());
            draggedRegion.set(new Selection.Region(
                    left,
                    top,
                    inside(Math.max(anchor.getX(), at.getX()), field.width()) - left + 1,
                    inside(Math.max(anchor.getY(), at.getY()), field.height()) - top + 1));
        } else {
            Point2D from = pixelAt(event.getX() - right, event.getY() - down);
            magnifier.set(magnifier
                    .get()
                    .moved(
                            (from.getX() - at.getX()) / field.view().width(),
                            (from.getY() - at.getY()) / field.view().height()));
        }
    }

    @Override
    public void release() {
        Selection.Region region = draggedRegion.get();
        draggedRegion.set(null);
        dragged.set(false);
        if (region == null) {
            return;
        }
        if (Math.min(region.width(), region.height()) < SMALLEST_REGION) {
            context.messages.note("Drag out a region of at least " + SMALLEST_REGION + " pixels each way.");
            return;
        }
        context.document.editSettings(
                now -> now.withSelection(new Selection(region, now.selection().frames())));
        choosingRegion.set(false);
    }

    @Override
    public void zoom(double factor, double x, double y) {
        Point2D at = pixelAt(x, y);
        FieldOfView field = overlay.get().field();
        magnifier.set(magnifier.get().zoomed(factor, field.across(at.getX()), field.down(at.getY())));
    }

    @Override
    public void click(MouseEvent event) {
        if (sketch.isActive()) {
            Point2D at = pixelAt(event.getX(), event.getY());
            sketch.click(at, at.distance(pixelAt(event.getX() + CLOSING_REACH, event.getY())));
            return;
        }
        context.viewing.click(
                overlay.get()
                        .trackAt(event.getX(), event.getY(), view.getWidth(), view.getHeight())
                        .orElse(null),
                event.isShortcutDown() || event.isShiftDown());
    }

    @Override
    public void reset() {
        if (sketch.isActive()) {
            sketch.finish();
        } else {
            magnifier.set(Magnifier.WHOLE);
        }
    }

    private Point2D pixelAt(double x, double y) {
        return overlay.get().pixelAt(x, y, view.getWidth(), view.getHeight());
    }

    private static int inside(double position, int size) {
        return (int) Math.max(0, Math.min(size - 1, Math.round(position)));
    }
}
