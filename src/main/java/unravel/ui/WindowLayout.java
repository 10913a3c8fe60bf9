package unravel.ui;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javafx.geometry.Rectangle2D;
import javafx.scene.control.SplitPane;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import unravel.ui.kit.Observables;
import unravel.ui.model.Preferences;

/** Puts the window and its dividers where they were last time, as far as today's screens allow. */
final class WindowLayout {
    private static final double FIRST_WIDTH = 1500;
    private static final double FIRST_HEIGHT = 920;
    private static final double LEAST_WIDTH = 960;
    private static final double LEAST_HEIGHT = 560;

    private final Stage stage;
    private final List<SplitPane> splits;
    private Rectangle2D unmaximised;

    WindowLayout(Stage stage, List<SplitPane> splits, Preferences.@Nullable Layout saved) {
        this.stage = stage;
        this.splits = splits;
        unmaximised = placed(saved);
        stage.setMinWidth(Math.min(LEAST_WIDTH, unmaximised.getWidth()));
        stage.setMinHeight(Math.min(LEAST_HEIGHT, unmaximised.getHeight()));
        stage.setX(unmaximised.getMinX());
        stage.setY(unmaximised.getMinY());
        stage.setWidth(unmaximised.getWidth());
        stage.setHeight(unmaximised.getHeight());
        if (saved != null) {
            stage.setMaximized(saved.maximised());
            for (SplitPane split : splits) {
                Double position = saved.dividers().get(split.getId());
                if (position != null) {
                    split.setDividerPosition(0, Math.max(0.15, Math.min(0.85, position)));
                }
            }
        }
        Observables.afterChanges(
                this::noteBounds, stage.xProperty(), stage.yProperty(), stage.widthProperty(), stage.heightProperty());
    }

    Preferences.Layout current() {
        noteBounds();
        Map<String, Double> dividers = new TreeMap<>();
        splits.forEach(split -> dividers.put(split.getId(), split.getDividerPositions()[0]));
        return new Preferences.Layout(
                unmaximised.getMinX(),
                unmaximised.getMinY(),
                unmaximised.getWidth(),
                unmaximised.getHeight(),
                stage.isMaximized(),
                dividers);
    }

    private void noteBounds() {
        if (stage.isShowing() && !stage.isMaximized() && !stage.isIconified()) {
            unmaximised = new Rectangle2D(stage.getX(), stage.getY(), stage.getWidth(), stage.getHeight());
        }
    }

    private static Rectangle2D placed(Preferences.@Nullable Layout saved) {
        List<Screen> screens = saved == null
                ? List.of()
                : Screen.getScreensForRectangle(saved.x(), saved.y(), saved.width(), saved.height());
        Rectangle2D screen = (screens.isEmpty() ? Screen.getPrimary() : screens.get(0)).getVisualBounds();
        double width = Math.min(screen.getWidth(), saved == null ? FIRST_WIDTH : Math.max(LEAST_WIDTH, saved.width()));
        double height =
                Math.min(screen.getHeight(), saved == null ? FIRST_HEIGHT : Math.max(LEAST_HEIGHT, saved.height()));
        double spareX = screen.getWidth() - width;
        double spareY = screen.getHeight() - height;
        double x = saved == null || screens.isEmpty()
                ? spareX / 2
                : Math.max(0, Math.min(spareX, saved.x() - screen.getMinX()));
        double y = saved == null || screens.isEmpty()
                ? spareY / 2
                : Math.max(0, Math.min(spareY, saved.y() - screen.getMinY()));
        return new Rectangle2D(screen.getMinX() + x, screen.getMinY() + y, width, height);
    }
}
