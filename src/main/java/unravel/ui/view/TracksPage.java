package unravel.ui.view;

import java.util.List;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.StackPane;
import unravel.ui.kit.Card;
import unravel.ui.kit.Icon;

/** The lifted view, with the frames and a chart beside it. Either of the two views can take the whole page. */
public final class TracksPage extends StackPane {
    private final SplitPane across = new SplitPane();
    private final SplitPane down = new SplitPane();

    public TracksPage(LiftedCards lifted, Card frames, Card chart) {
        down.setId("frames-and-chart");
        down.setOrientation(Orientation.VERTICAL);
        down.getItems().addAll(seat(frames), chart);
        down.setDividerPosition(0, 0.63);
        across.setId("lifted-and-frames");
        across.getItems().addAll(seat(lifted), down);
        across.setDividerPosition(0, 0.64);
        getChildren().add(across);
        lifted.addTool(enlarger("lifted-enlarge", lifted));
        frames.addTool(enlarger("frames-enlarge", frames));
    }

    public List<SplitPane> splits() {
        return List.of(across, down);
    }

    /** Holds a view's place among the others while it is enlarged. */
    private static StackPane seat(Node view) {
        StackPane seat = new StackPane(view);
        seat.setMinSize(220, 160);
        return seat;
    }

    private ToggleButton enlarger(String id, Node view) {
        StackPane seat = (StackPane) view.getParent();
        ToggleButton button = Icon.ENLARGE.decorate(new ToggleButton(), id, "Fill the page with this view, or go back");
        button.selectedProperty().addListener((property, was, enlarged) -> {
            (enlarged ? this : seat).getChildren().add(view);
            across.setVisible(!enlarged);
        });
        return button;
    }
}
