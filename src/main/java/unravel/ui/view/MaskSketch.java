package unravel.ui.view;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.input.KeyEvent;
import unravel.settings.MaskPolygon;
import unravel.ui.model.MaskTool;
import unravel.ui.model.WindowContext;

/** The polygon that is being drawn on the frames, corner by corner. */
final class MaskSketch {
    final ObjectProperty<List<MaskPolygon.Corner>> corners = new SimpleObjectProperty<>(List.of());
    private final WindowContext context;

    MaskSketch(WindowContext context) {
        this.context = context;
        context.viewing.maskTool.addListener((tool, before, now) -> corners.set(List.of()));
    }

    boolean isActive() {
        return context.viewing.maskTool.get() != null;
    }

    /** A click within {@code reach} pixels of the first corner closes the polygon. */
    void click(Point2D at, double reach) {
        List<MaskPolygon.Corner> all = new ArrayList<>(corners.get());
        if (all.size() >= 3 && at.distance(all.get(0).x(), all.get(0).y()) <= reach) {
            finish();
        } else {
            all.add(new MaskPolygon.Corner(Math.rint(10 * at.getX()) / 10, Math.rint(10 * at.getY()) / 10));
            corners.set(all);
        }
    }

    void finish() {
        MaskTool tool = context.viewing.maskTool.get();
        if (tool == null || corners.get().size() < 3) {
            context.messages.note("A polygon needs at least three corners.");
            return;
        }
        MaskPolygon polygon = new MaskPolygon(corners.get());
        context.viewing.maskTool.set(null);
        context.document.editSettings(now -> now.withCleaning(
                now.cleaning().withMask(tool.adding(polygon, now.cleaning().mask()))));
    }

    void press(KeyEvent key) {
        if (!isActive()) {
            return;
        }
        switch (key.getCode()) {
            case ENTER -> finish();
            case ESCAPE -> context.viewing.maskTool.set(null);
            case BACK_SPACE, DELETE ->
                corners.set(corners.get().subList(0, Math.max(0, corners.get().size() - 1)));
            default -> {
                return;
            }
        }
        key.consume();
    }
}
