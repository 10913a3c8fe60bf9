package unravel.ui.kit;

import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import unravel.support.Headway;

/** Shows a background computation's headway on the JavaFX thread. */
public final class HeadwayWatch {
    private final StringProperty doing = new SimpleStringProperty("");
    private final DoubleProperty share = new SimpleDoubleProperty();
    private final Timeline clock = new Timeline(new KeyFrame(Duration.millis(125), tick -> look()));
    private Headway headway = new Headway();

    public HeadwayWatch() {
        clock.setCycleCount(Animation.INDEFINITE);
    }

    /** Null when the computation has ended. */
    public void follow(@Nullable Headway next) {
        headway = next == null ? new Headway() : next;
        look();
        if (next == null) {
            clock.stop();
        } else {
            clock.play();
        }
    }

    public ObservableValue<String> doing() {
        return doing;
    }

    public ObservableValue<Number> share() {
        return share;
    }

    private void look() {
        doing.set(headway.doing());
        share.set(headway.share());
    }
}
