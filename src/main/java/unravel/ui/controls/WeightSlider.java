package unravel.ui.controls;

import atlantafx.base.controls.ProgressSliderSkin;
import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.function.DoubleConsumer;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import unravel.settings.Weight;
import unravel.support.Numbers;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Messages;
import unravel.ui.kit.NumberField;

/** One weight of the energy: its name, a slider, a number and a reset. */
final class WeightSlider extends VBox {
    private final Weight weight;
    private final WeightScale scale;
    private final Slider slider = new Slider(0, 1, 0);
    private final NumberField field;
    private final Button reset;
    private boolean showing;

    WeightSlider(Weight weight, Messages messages, DoubleConsumer taker) {
        this.weight = weight;
        scale = new WeightScale(weight);
        field = new NumberField(weight.key() + "-field", messages, typed -> {
            double value = typed == null ? weight.defaultValue() : typed;
            taker.accept(value);
            show(value);
        });
        reset = Icon.RESET.button(
                weight.key() + "-reset",
                "Reset to " + Numbers.format(weight.defaultValue(), 7),
                () -> taker.accept(weight.defaultValue()));
        slider.setId(weight.key() + "-slider");
        slider.setBlockIncrement(0.05);
        slider.setSkin(new ProgressSliderSkin(slider));
        slider.getStyleClass().add(Styles.SMALL);
        slider.valueProperty().addListener((property, before, position) -> {
            if (!showing) {
                taker.accept(scale.value(position.doubleValue()));
            }
        });

        Label symbol = new Label(weight.symbol());
        symbol.getStyleClass().add("symbol");
        Label name = new Label(weight.label(), symbol);
        name.setLabelFor(slider);
        Tooltip advice = Icon.tooltip(weight.advice());
        name.setTooltip(advice);
        slider.setTooltip(advice);
        field.setTooltip(advice);
        HBox head = new HBox(2, name, new Spacer(), reset, field);
        head.setAlignment(Pos.CENTER_LEFT);
        getChildren().addAll(head, slider);
        getStyleClass().add("weight");
    }

    void show(double value) {
        showing = true;
        if (scale.value(slider.getValue()) != value) {
            slider.setValue(scale.position(value));
        }
        showing = false;
        field.show(value);
        reset.setDisable(value == weight.defaultValue());
    }
}
