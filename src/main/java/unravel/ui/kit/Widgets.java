package unravel.ui.kit;

import atlantafx.base.theme.Styles;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;
import unravel.figure.Picture;
import unravel.figure.Text;
import unravel.support.InputException;

/** Small parts that many panels have in common. */
public final class Widgets {
    public static final Picture BLANK = (graphics, width, height, ground) -> {};

    private Widgets() {}

    public static Button button(String id, String label, String explanation, Runnable action) {
        Button button = new Button(label);
        button.setId(id);
        button.setTooltip(Icon.tooltip(explanation));
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return button;
    }

    public static ToggleButton toggle(String id, String label, String explanation) {
        ToggleButton button = new ToggleButton(label);
        button.setId(id);
        button.setTooltip(Icon.tooltip(explanation));
        button.setMinWidth(ToggleButton.USE_PREF_SIZE);
        return button;
    }

    public static NumberField field(
            String id, double width, Consumer<String> refusals, Consumer<@Nullable Double> taker) {
        NumberField field = new NumberField(id, refusals, taker);
        // As a style, because a style sheet's width outranks a property's.
        field.setStyle("-fx-min-width: " + width + "; -fx-pref-width: " + width + "; -fx-max-width: " + width);
        return field;
    }

    public static double required(@Nullable Double value) {
        if (value == null) {
            throw new InputException("A number is needed here.");
        }
        return value;
    }

    /** Quiet text that wraps. */
    public static Label remark(String text) {
        Label label = new Label(text);
        label.getStyleClass().add(Styles.TEXT_MUTED);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    /** Stands in the middle of a view that has nothing to show. */
    public static Label notice() {
        Label label = remark("");
        label.setTextAlignment(TextAlignment.CENTER);
        label.setMaxWidth(260);
        label.setMouseTransparent(true);
        return label;
    }

    /** For a picture view that has nothing to show. */
    public static Picture words(String sentence) {
        return (graphics, width, height, ground) -> {
            graphics.setColor(ground.muted());
            graphics.setFont(Text.BODY);
            Text.draw(graphics, sentence, width / 2, height / 2, 0.5, 0.5);
        };
    }

    public static void disableWhile(ObservableValue<Boolean> condition, Node... nodes) {
        for (Node node : nodes) {
            node.disableProperty().bind(condition);
        }
    }

    /** A column for the middle of a stack pane, which lets clicks beside its nodes through to the view below. */
    public static Node centred(Node... nodes) {
        VBox column = new VBox(4, nodes);
        column.setAlignment(Pos.CENTER);
        column.setPickOnBounds(false);
        return column;
    }

    public static void takeRoomOnlyIfVisible(Node... nodes) {
        for (Node node : nodes) {
            node.managedProperty().bind(node.visibleProperty());
        }
    }
}
