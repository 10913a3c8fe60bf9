package unravel.ui.kit;

import atlantafx.base.controls.Spacer;
import java.util.List;
import java.util.function.Function;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** A column of headings and labelled controls, which scrolls on a small screen. */
public final class Form extends ScrollPane {
    private final VBox rows = new VBox();
    private VBox section = rows;

    public Form() {
        rows.getStyleClass().add("form");
        setContent(rows);
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
    }

    public void heading(String text, Node... actions) {
        HBox heading = new HBox(new Label(text), new Spacer());
        heading.getChildren().addAll(actions);
        heading.getStyleClass().add("form-heading");
        section = rows;
        add(heading);
    }

    /** Like a heading, but what is added after it is out of the way until it is needed. */
    public Fold fold(String title, Node... actions) {
        Fold fold = new Fold(title, actions);
        rows.getChildren().add(fold);
        section = fold.rows();
        return fold;
    }

    public void add(Node node) {
        section.getChildren().add(node);
    }

    /** Returns the label, for a name that changes. */
    public Label row(String name, String explanation, Control... controls) {
        Label label = new Label(name);
        label.setMaxWidth(Double.MAX_VALUE);
        label.setLabelFor(controls[0]);
        label.setTooltip(Icon.tooltip(explanation));
        HBox.setHgrow(label, Priority.ALWAYS);
        HBox row = new HBox(4, label);
        for (Control control : controls) {
            if (control.getTooltip() == null) {
                control.setTooltip(label.getTooltip());
            }
            row.getChildren().add(control);
        }
        row.setAlignment(Pos.CENTER_LEFT);
        add(row);
        return label;
    }

    public static <T> ChoiceBox<T> choices(String id, List<T> options, Function<@Nullable T, String> label) {
        ChoiceBox<T> box = new ChoiceBox<>();
        box.setId(id);
        box.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable T option) {
                return label.apply(option);
            }

            @Override
            public T fromString(String text) {
                return options.stream()
                        .filter(option -> label.apply(option).equals(text))
                        .findFirst()
                        .orElseThrow();
            }
        });
        box.getItems().setAll(options);
        return box;
    }
}
