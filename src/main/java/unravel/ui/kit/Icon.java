package unravel.ui.kit;

import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.StackPane;
import javafx.scene.shape.SVGPath;
import javafx.util.Duration;

/** Line drawings on a grid of 14 units. */
public enum Icon {
    FOLD("M5 3 L9 7 L5 11"),
    PLAY("M3 1.5 L12 7 L3 12.5 Z"),
    PAUSE("M4 2 V12 M10 2 V12"),
    STOP("M2.5 2.5 H11.5 V11.5 H2.5 Z"),
    RESET("M2.2 5 A5 5 0 1 1 2.3 9.2 M1.8 1.5 V5.2 H5.5"),
    EXPORT("M7 1 V9 M3.8 6 L7 9.2 L10.2 6 M1.5 10 V12.5 H12.5 V10"),
    ENLARGE("M8.5 1.5 H12.5 V5.5 M12.5 1.5 L8.3 5.7 M5.5 12.5 H1.5 V8.5 M1.5 12.5 L5.7 8.3"),
    FIT("M1.5 5 V1.5 H5 M9 1.5 H12.5 V5 M12.5 9 V12.5 H9 M5 12.5 H1.5 V9"),
    REGION("M3.5 0.8 V10.5 H13.2 M0.8 3.5 H10.5 V13.2"),
    CONTRAST("M7 1.5 A5.5 5.5 0 1 0 7 12.5 A5.5 5.5 0 1 0 7 1.5 V12.5 M7 4.5 H11.5 M7 7 H12.5 M7 9.5 H11.5"),
    PIN("M4 1.5 H10 M5 1.5 V5.5 L2.8 8.5 H11.2 L9 5.5 V1.5 M7 8.5 V13"),
    CLOSE("M3 3 L11 11 M11 3 L3 11");

    private final String outline;

    Icon(String outline) {
        this.outline = outline;
    }

    public Node node() {
        SVGPath path = new SVGPath();
        path.setContent(outline);
        path.getStyleClass().add("line-icon");
        StackPane box = new StackPane(path);
        box.setMinSize(15, 15);
        box.setPrefSize(15, 15);
        box.setMaxSize(15, 15);
        return box;
    }

    public Button button(String id, String explanation, Runnable action) {
        Button button = decorate(new Button(), id, explanation);
        button.setOnAction(event -> action.run());
        return button;
    }

    public <T extends ButtonBase> T decorate(T button, String id, String explanation) {
        button.setId(id);
        button.setGraphic(node());
        button.setTooltip(tooltip(explanation));
        button.setAccessibleText(explanation);
        button.getStyleClass().add("tool");
        return button;
    }

    public static Tooltip tooltip(String text) {
        Tooltip tooltip = new Tooltip(text);
        tooltip.setWrapText(true);
        tooltip.setMaxWidth(320);
        tooltip.setShowDelay(Duration.millis(400));
        tooltip.setShowDuration(Duration.seconds(30));
        return tooltip;
    }
}
