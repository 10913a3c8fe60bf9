package unravel.ui.model;

import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** Moves the views through the frames. */
public final class Player {
    private static final double FRAMES_PER_SECOND = 20;

    public final BooleanProperty playing = new SimpleBooleanProperty();
    private final WindowContext context;
    private Runnable onMove = () -> {};

    public Player(WindowContext context) {
        this.context = context;
        Timeline timeline = new Timeline(new KeyFrame(Duration.seconds(1 / FRAMES_PER_SECOND), tick -> step(1)));
        timeline.setCycleCount(Animation.INDEFINITE);
        playing.addListener((property, was, is) -> {
            if (is) {
                timeline.play();
            } else {
                timeline.stop();
            }
        });
        context.document.recording().addListener((recording, before, now) -> playing.set(false));
    }

    /** The listener hears of the user's moves through time, and not of other changes of frame. */
    public void onMove(Runnable listener) {
        onMove = listener;
    }

    public ObservableValue<Number> frame() {
        return context.viewing.frame;
    }

    public ReadOnlyObjectProperty<@Nullable Recording> recording() {
        return context.document.recording();
    }

    public int frameCount() {
        Recording open = context.document.recording().get();
        return open == null ? 1 : open.frameCount();
    }

    public void step(int frames) {
        moveTo(Math.floorMod(context.viewing.frame.get() + frames, frameCount()));
    }

    public void moveTo(int frame) {
        if (frame != context.viewing.frame.get()) {
            onMove.run();
            context.viewing.frame.set(frame);
        }
    }
}
