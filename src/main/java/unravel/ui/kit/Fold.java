package unravel.ui.kit;

import atlantafx.base.controls.Spacer;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** A heading that hides its rows until it is clicked, or until one of them is in use. */
public final class Fold extends VBox {
    private final ToggleButton heading;
    private final VBox rows = new VBox();
    private boolean inUse;

    Fold(String title, Node... actions) {
        Node arrow = Icon.FOLD.node();
        heading = new ToggleButton(title, arrow);
        heading.getStyleClass().setAll("fold-heading");
        heading.selectedProperty().addListener((selected, was, open) -> arrow.setRotate(open ? 90 : 0));
        HBox bar = new HBox(heading, new Spacer());
        bar.getChildren().addAll(actions);
        bar.getStyleClass().add("form-heading");
        rows.getStyleClass().add("fold-rows");
        rows.visibleProperty().bind(heading.selectedProperty());
        Widgets.takeRoomOnlyIfVisible(rows);
        getChildren().addAll(bar, rows);
    }

    /** It opens when its settings leave their defaults, so that none takes effect unseen. */
    public void setInUse(boolean now) {
        if (now && !inUse) {
            heading.setSelected(true);
        }
        inUse = now;
    }

    VBox rows() {
        return rows;
    }
}
