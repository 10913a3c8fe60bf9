package unravel.ui.kit;

import atlantafx.base.controls.Spacer;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;

/** A view under a bar that holds its title on the left and its tools on the right. */
public final class Card extends BorderPane {
    private final HBox bar = new HBox();

    public Card(Node title, Node content, Node... tools) {
        bar.getChildren().addAll(title, new Spacer());
        bar.getChildren().addAll(tools);
        bar.getStyleClass().add("view-bar");
        setTop(bar);
        setCenter(content);
        setMinSize(0, 0);
        getStyleClass().add("view");
    }

    public static Label title(String text) {
        Label label = new Label(text);
        label.getStyleClass().add("view-title");
        return label;
    }

    public void addTool(Node tool) {
        bar.getChildren().add(tool);
    }
}
