package unravel.ui.results;

import java.awt.geom.Point2D;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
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
import unravel.figure.Projection;
import unravel.figure.map.MapPicture;
import unravel.settings.MaskPolygon;
import unravel.ui.kit.Gestures;
import unravel.ui.kit.Observables;
import unravel.ui.kit.PictureView;
import unravel.ui.kit.Widgets;
import unravel.ui.model.WindowContext;

/** Pans and zooms the map, picks things in it, and draws measuring lines and regions. */
public final class MapGestures implements Gestures {
    /** A shorter drag is a slip of the hand. */
    private static final double SHORTEST_DRAG = 4;

    /** A click this close to the first corner closes a polygon. */
    private static final double CLOSING_DISTANCE = 8;

    private enum Tool {
        PAN,
        LINE,
        REGION
    }

    public final ObjectProperty<Magnifier> magnifier = new SimpleObjectProperty<>(Magnifier.WHOLE);
    /** The analysis as it will be if the button is released now. */
    public final ObjectProperty<@Nullable Analysis> sketch = new SimpleObjectProperty<>();
    /** Of a polygon that is not closed yet. */
    public final ObjectProperty<List<MaskPolygon.Corner>> corners = new SimpleObjectProperty<>(List.of());

    private final ObjectProperty<Tool> tool = new SimpleObjectProperty<>(Tool.PAN);
    private final WindowContext context;
    private final PictureView view;
    private final Consumer<MouseEvent> picks;
    private Point2D pressed = new Point2D.Double();

    /** {@code picks} hears the clicks that draw nothing. */
    public MapGestures(WindowContext context, PictureView view, Consumer<MouseEvent> picks) {
        this.picks = picks;
        this.context = context;
        this.view = view;
        Observables.follow(tool, chosen -> view.setCursor(chosen == Tool.PAN ? Cursor.DEFAULT : Cursor.CROSSHAIR));
        tool.addListener((value, before, now) -> corners.set(List.of()));
        context.document.recording().addListener((recording, before, now) -> {
            tool.set(Tool.PAN);
            reset();
        });
        attachTo(view);
    }

    /** The analysis with whatever is being dragged out. */
    public Analysis drawn() {
        return Objects.requireNonNullElse(
                sketch.get(), context.document.analysis().get());
    }

    ToggleButton lineToggle() {
        return toggle(Tool.LINE, "draw-line", "Line", "Drag across a vessel to measure its profile and diameter");
    }

    public ToggleButton regionToggle(String id) {
        return toggle(
                Tool.REGION,
                id,
                "Region",
                "Drag out a rectangle, or click the corners of a polygon and then its first corner");
    }

    /** A button that takes up a tool for one drawing. */
    private ToggleButton toggle(Tool which, String id, String label, String explanation) {
        ToggleButton button = Widgets.toggle(id, label, explanation);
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
            double across = (from.getX() - at.getX()) / field.view().width();
            magnifier.set(magnifier
                    .get()
                    .moved(across, (from.getY() - at.getY()) / field.view().height()));
        } else if (pressed.distance(event.getX(), event.getY()) < SHORTEST_DRAG
                || !corners.get().isEmpty()) {
            sketch.set(null);
        } else {
            sketch.set(dragged(inside(pixelAt(map, pressed.getX(), pressed.getY()), field), inside(at, field)));
        }
    }

    private @Nullable Analysis dragged(Point2D from, Point2D to) {
        Analysis analysis = context.document.analysis().get();
        double width = Math.abs(to.getX() - from.getX());
        double height = Math.abs(to.getY() - from.getY());
        if (tool.get() == Tool.LINE && width + height > 0) {
            MeasuredLine line = new MeasuredLine(from.getX(), from.getY(), to.getX(), to.getY());
            return analysis.withLines(plus(analysis.lines(), line));
        }
        if (tool.get() == Tool.REGION && width * height > 0) {
            double left = Math.min(from.getX(), to.getX());
            MeasuredRegion region = MeasuredRegion.rectangle(
                    analysis.nextRegionName(), left, Math.min(from.getY(), to.getY()), width, height);
            return analysis.plusRegions(List.of(region));
        }
        return null;
    }

    @Override
    public void release() {
        Analysis drawn = sketch.get();
        if (drawn != null) {
            keep(drawn);
        }
    }

    private void keep(Analysis drawn) {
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

            magnifier.set(magnifier.get().zoomed(factor, field.across(at.getX()), field.down(at.getY())));
        }
    }

    @Override
    public void click(MouseEvent event) {
        if (tool.get() == Tool.PAN) {
            picks.accept(event);
        } else if (tool.get() == Tool.REGION && view.picture() instanceof MapPicture map) {
            List<MaskPolygon.Corner> sofar = corners.get();
            Projection projection = map.projection(view.getWidth(), view.getHeight());
            if (!sofar.isEmpty()
                    && projection.point(sofar.get(0).x(), sofar.get(0).y(), 0).distance(event.getX(), event.getY())
                            < CLOSING_DISTANCE) {
                closePolygon();
            } else {
                Point2D at = inside(
                        pixelAt(map, event.getX(), event.getY()), map.map().field());
                corners.set(plus(sofar, new MaskPolygon.Corner(at.getX(), at.getY())));
            }
        }
    }

    /** A double click also closes a polygon. */
    @Override
    public void reset() {
        if (corners.get().isEmpty()) {
            magnifier.set(Magnifier.WHOLE);
        } else {
            closePolygon();
        }
    }

    private void closePolygon() {
        if (corners.get().size() >= 3) {
            Analysis analysis = context.document.analysis().get();
            keep(analysis.plusRegions(
                    List.of(new MeasuredRegion(analysis.nextRegionName(), new MaskPolygon(corners.get())))));
        }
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
