package unravel.ui.kit;

import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.value.ObservableValue;
import javafx.scene.AccessibleRole;
import javafx.scene.layout.Region;
import javafx.util.Duration;

/**
 * A progress bar that never stands still while there is work: what is known to be done is filled, and a glint crosses
 * the rest. It moves in steps, since a smooth animation takes a tenth of a core from the solver where there is no GPU.
 */
public final class BusyBar extends Region {
    private static final int STEPS = 12;
    private static final double GLINT = 0.3;

    private final Region fill = new Region();
    private final Region glint = new Region();
    private final ObservableValue<? extends Number> share;
    private final ObservableValue<Boolean> onShow = Observables.onShow(this);
    private int step;

    /** {@code share} goes from 0, which also stands for unknown, to 1. */
    public BusyBar(String id, ObservableValue<Boolean> busy, ObservableValue<? extends Number> share) {
        this.share = share;
        setId(id);
        setAccessibleRole(AccessibleRole.PROGRESS_INDICATOR);
        getStyleClass().add("busy-bar");
        fill.getStyleClass().add("fill");
        glint.getStyleClass().add("glint");
        glint.visibleProperty().bind(busy);
        getChildren().addAll(fill, glint);
        Timeline clock = new Timeline(new KeyFrame(Duration.millis(125), tick -> {
            step = (step + 1) % STEPS;
            layoutChildren();
        }));
        clock.setCycleCount(Animation.INDEFINITE);
        Observables.afterChanges(
                () -> {
                    if (busy.getValue() && onShow.getValue()) {
                        clock.play();
                    } else {
                        clock.stop();
                    }
                    layoutChildren();
                },
                busy,
                share,
                onShow);
        // Unmanaged, so that a step does not lay out the whole window.
        fill.setManaged(false);
        glint.setManaged(false);
    }

    @Override
    protected void layoutChildren() {
        double done = getWidth() * share.getValue().doubleValue();
        double rest = getWidth() - done;
        double head = (step + 1.0) / (STEPS + 1) * (1 + GLINT);
        double from = Math.max(0, head - GLINT);
        fill.resizeRelocate(0, 0, done, getHeight());
        glint.resizeRelocate(done + rest * from, 0, rest * (Math.min(1, head) - from), getHeight());
    }
}
