package unravel.ui.results;

import java.awt.geom.Point2D;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Cursor;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import unravel.analysis.Analysis;
import unravel.analysis.FieldOfView;
import unravel.analysis.Measurable;
import unravel.analysis.MeasuredLine;
import unravel.analysis.MeasuredRegion;
import unravel.figure.Magnifier;
import unravel.figure.map.MapPicture;
import unravel.ui.kit.Gestures;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Observables;
import unravel.ui.kit.PictureView;
import unravel.ui.model.WindowContext;

/** Pans and zooms the map, picks tracks in it, and draws measuring lines and regions. */
final class MapGestures implements Gestures {
    /** A shorter drag is a slip of the hand. */
    private static final double SHORTEST_DRAG = 4;

    enum Tool {
        PAN,
        LINE,
        REGION
    }

    final ObjectProperty<Magnifier> magnifier = new SimpleObjectProperty<>(Magnifier.WHOLE);
    /** The analysis as it will be if the button is released now. */
    final ObjectProperty<@Nullable Analysis> sketch = new SimpleObjectProperty<>();

    private final ObjectProperty<Tool> tool = new SimpleObjectProperty<>(Tool.PAN);
    private final WindowContext context;
    private final PictureView view;
    private Point2D pressed = new Point2D.Double();

    MapGestures(WindowContext context, PictureView view) {
        this.context = context;
        this.view = view;
        Observables.follow(tool, chosen -> view.setCursor(chosen == Tool.PAN ? Cursor.DEFAULT : Cursor.CROSSHAIR));
        attachTo(view);
    }

    /** A button that takes up a tool for one drawing. */
    ToggleButton toggle(Tool which, String label, String explanation) {
        ToggleButton button = new ToggleButton(label);
        button.setId(which == Tool.LINE ? "draw-line" : "draw-region");
        button.setTooltip(Icon.tooltip(explanation));
        button.setMinWidth(ToggleButton.USE_PREF_SIZE);
        button.setOnAction(event -> tool.set(button.isSelected() ? which : Tool.PAN));
        Observables.follow(tool, chosen -> button.setSelected(chosen == which));
        return button;
    }

    @Override
    public void press(MouseEvent event) {
        pressed = new Point2D.Double(event.getX(), event.getY());
    }

    @Override
    public void drag(MouseEvent event, double right, double down) {
        if (!(view.picture() instanceof MapPicture map)) {
            return;
        }
        FieldOfView field = map.map().field();
        Point2D at = pixelAt(map, event.getX(), event.getY());
        if (tool.get() == Tool.PAN) {
            Point2D from = pixelAt(map, event.getX() - right, event.getY() - down);
            double across = (from.getX() - at.getX()) / field.width();
            magnifier.set(magnifier.get().moved(across, (from.getY() - at.getY()) / field.height()));
        } else if (pressed.distance(event.getX(), event.getY()) < SHORTEST_DRAG) {
            sketch.set(null);
        } else {
            sketch.set(drawn(inside(pixelAt(map, pressed.getX(), pressed.getY()), field), inside(at, field)));
        }
    }

    private @Nullable Analysis drawn(Point2D from, Point2D to) {
        Analysis analysis = context.document.analysis().get();
        double width = Math.abs(to.getX() - from.getX());
        double height = Math.abs(to.getY() - from.getY());
        if (tool.get() == Tool.LINE && width + height > 0) {
            MeasuredLine line = new MeasuredLine(from.getX(), from.getY(), to.getX(), to.getY());
            return analysis.withLines(plus(analysis.lines(), line));
        }
        if (tool.get() == Tool.REGION && width * height > 0) {
            double left = Math.min(from.getX(), to.getX());
            MeasuredRegion region = new MeasuredRegion(left, Math.min(from.getY(), to.getY()), width, height);
            return analysis.withRegions(plus(analysis.regions(), region));
        }
        return null;
    }

    @Override
    public void release() {
        Analysis drawn = sketch.get();
        if (drawn == null) {
            return;
        }
        List<String> before = Measurable.namesIn(context.document.analysis().get());
        context.document.editAnalysis(
                analysis -> analysis.withLines(drawn.lines()).withRegions(drawn.regions()));
        Measurable.namesIn(drawn).stream()
                .filter(name -> !before.contains(name))
                .findFirst()
                .ifPresent(context.viewing.measurement::set);
        sketch.set(null);
        tool.set(Tool.PAN);
    }

    @Override
    public void zoom(double factor, double x, double y) {
        if (view.picture() instanceof MapPicture map) {
            FieldOfView field = map.map().field();
            Point2D at = pixelAt(map, x, y);
            double across = (at.getX() + 0.5) / field.width();
            magnifier.set(magnifier.get().zoomed(factor, across, (at.getY() + 0.5) / field.height()));
        }
    }

    @Override
    public void click(MouseEvent event) {
        if (view.picture() instanceof MapPicture map && tool.get() == Tool.PAN) {
            context.viewing.click(
                    map.trackAt(
                                    context.document.shownTracks().get(),
                                    event.getX(),
                                    event.getY(),
                                    view.getWidth(),
                                    view.getHeight())
                            .orElse(null),
                    event.isShortcutDown() || event.isShiftDown());
        }
    }

    @Override
    public void reset() {
        magnifier.set(Magnifier.WHOLE);
    }

    private Point2D pixelAt(MapPicture map, double x, double y) {
        return map.pixelAt(x, y, view.getWidth(), view.getHeight());
    }

    private static Point2D inside(Point2D point, FieldOfView field) {
        return new Point2D.Double(
                Math.max(-0.5, Math.min(field.width() - 0.5, point.getX())),
                Math.max(-0.5, Math.min(field.height() - 0.5, point.getY())));
    }

    private static <T> List<T> plus(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }
}
