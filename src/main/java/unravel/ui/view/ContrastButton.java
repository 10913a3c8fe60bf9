package unravel.ui.view;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import javafx.scene.control.Button;
import javafx.scene.control.CustomMenuItem;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Slider;
import javafx.scene.layout.VBox;
import unravel.ui.kit.Icon;
import unravel.ui.model.Viewing;

/** Moves black and white from where the automatic contrast puts them, which is at 0 and 1. */
final class ContrastButton extends MenuButton {
    private static final double LEAST_GAP = 0.02;

    private final Slider black = new Slider(-0.5, 1, 0);
    private final Slider white = new Slider(0, 2, 1);

    ContrastButton(Viewing viewing) {
        black.valueProperty().bindBidirectional(viewing.black);
        white.valueProperty().bindBidirectional(viewing.white);
        Icon.CONTRAST.decorate(this, "contrast", "Contrast");
        getStyleClass().add(Tweaks.NO_ARROW);
        black.setId("black-level");
        white.setId("white-level");
        black.valueProperty()
                .addListener((value, before, now) ->
                        white.setValue(Math.max(white.getValue(), now.doubleValue() + LEAST_GAP)));
        white.valueProperty().addListener((value, before, now) -> {
            if (black.getValue() >= now.doubleValue()) {
                black.setValue(now.doubleValue() - 2 * LEAST_GAP);
            }
        });
        for (Slider slider : new Slider[] {black, white}) {
            slider.setBlockIncrement(0.05);
            slider.getStyleClass().add(Styles.SMALL);
        }
        Button automatic = new Button("Automatic");
        automatic.setOnAction(event -> reset());
        VBox panel = new VBox(6, new Label("Black level"), black, new Label("White level"), white, automatic);
        panel.setPrefWidth(200);
        CustomMenuItem item = new CustomMenuItem(panel, false);
        item.getStyleClass().add("panel-item");
        getItems().add(item);
    }

    private void reset() {
        black.setValue(0);
        white.setValue(1);
    }
}
