package unravel.ui.view;

import atlantafx.base.controls.ProgressSliderSkin;
import atlantafx.base.theme.Styles;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Observables;
import unravel.ui.model.Player;

/** A play button, and a slider that scrubs through the frames. */
public final class Playhead extends HBox {
    private final Player player;
    private final Slider slider = new Slider(0, 1, 0);
    private final Label counter = new Label();
    private boolean showing;

    public Playhead(Player player, String idPrefix) {
        this.player = player;
        ToggleButton play = Icon.PLAY.decorate(new ToggleButton(), idPrefix + "play", "Play or pause");
        play.selectedProperty().bindBidirectional(player.playing);
        player.playing.addListener((property, was, is) -> play.setGraphic((is ? Icon.PAUSE : Icon.PLAY).node()));
        slider.setId(idPrefix + "frame-slider");
        slider.setAccessibleText("Frame");
        slider.setBlockIncrement(1);
        slider.setSkin(new ProgressSliderSkin(slider));
        slider.getStyleClass().add(Styles.SMALL);
        slider.valueProperty().addListener((property, before, position) -> {
            if (!showing) {
                player.moveTo((int) Math.round(position.doubleValue()));
            }
        });
        counter.getStyleClass().add("counter");
        counter.setMinWidth(USE_PREF_SIZE);
        Observables.afterChanges(this::showFrame, player.recording(), player.frame());
        setHgrow(slider, Priority.ALWAYS);
        getChildren().addAll(play, slider, counter);
        getStyleClass().add("playhead");
    }

    private void showFrame() {
        int frame = player.frame().getValue().intValue();
        showing = true;
        slider.setMax(player.frameCount() - 1);
        if (Math.round(slider.getValue()) != frame) {
            slider.setValue(frame);
        }
        showing = false;
        String last = String.valueOf(player.frameCount() - 1);
        // Figure spaces keep the width steady, or the slider would shake while it is dragged.
        String padding = "\u2007"
                .repeat(Math.max(0, last.length() - String.valueOf(frame).length()));
        counter.setText("Frame " + padding + frame + " / " + last);
    }
}
