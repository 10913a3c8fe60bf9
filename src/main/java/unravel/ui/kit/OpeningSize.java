package unravel.ui.kit;

import javafx.animation.PauseTransition;
import javafx.collections.ListChangeListener;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import javafx.util.Duration;

/**
 * On Linux, JavaFX 21 loses a race with some window managers, and a new window shrinks to 200 pixels (JDK-8316423).
 * A minimum size is always respected, so each window's own size serves as its minimum until it has settled.
 */
public final class OpeningSize {
    private static final Duration SETTLING = Duration.seconds(2);

    private OpeningSize() {}

    public static void protectEveryWindow() {
        if (!System.getProperty("os.name").startsWith("Linux")) {
            return;
        }
        Window.getWindows().addListener((ListChangeListener<Window>) change -> {
            while (change.next()) {
                for (Window window : change.getAddedSubList()) {
                    if (window instanceof Stage stage) {
                        stage.addEventHandler(WindowEvent.WINDOW_SHOWN, shown -> hold(stage));
                    }
                }
            }
        });
    }

    private static void hold(Stage stage) {
        double leastWidth = stage.getMinWidth();
        double leastHeight = stage.getMinHeight();
        stage.setMinWidth(Math.max(leastWidth, stage.getWidth()));
        stage.setMinHeight(Math.max(leastHeight, stage.getHeight()));
        PauseTransition settling = new PauseTransition(SETTLING);
        settling.setOnFinished(event -> {
            stage.setMinWidth(leastWidth);
            stage.setMinHeight(leastHeight);
        });
        settling.play();
    }
}
