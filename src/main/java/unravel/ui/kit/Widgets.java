package unravel.ui.kit;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;
import unravel.figure.Picture;
import unravel.support.InputException;
import unravel.ui.results.Study;

/** Small parts that the result panels have in common. */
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

    public static NumberField field(String id, double width, Consumer<String> refusals, Consumer<@Nullable Double> taker) {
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

    public static String whyNoTracks(Study study) {
        return study.workspace.tracks().get().isEmpty()
                ? "No tracks yet. They appear here after Run."
                : "Every track is filtered out or removed.";
    }

    public static void disableWhile(ObservableValue<Boolean> condition, Node... nodes) {
        for (Node node : nodes) {
            node.disableProperty().bind(condition);
        }
    }

    /** Writes in the background, and then says how it went. */
    public static void save(Messages messages, Path file, Runnable writing) {
        Background.run(
                () -> {
                    writing.run();
                    return file;
                },
                written -> messages.note("Saved " + written + "."),
                failure -> messages.failure("Cannot save " + file.getFileName(), failure));
    }
}
