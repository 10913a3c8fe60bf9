package unravel.ui.model;

import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.util.Duration;

/** Moves the workspace through the frames. */
public final class Player {
    private static final double FRAMES_PER_SECOND = 20;

    public final BooleanProperty playing = new SimpleBooleanProperty();
    public final Workspace workspace;
    private Runnable onMove = () -> {};

    public Player(Workspace workspace) {
        this.workspace = workspace;
        Timeline timeline = new Timeline(new KeyFrame(Duration.seconds(1 / FRAMES_PER_SECOND), tick -> step(1)));
        timeline.setCycleCount(Animation.INDEFINITE);
        playing.addListener((property, was, is) -> {
            if (is) {
                timeline.play();
            } else {
                timeline.stop();
            }
        });
        workspace.recording().addListener((recording, before, now) -> playing.set(false));
    }

    /** The listener hears of the user's moves through time, and not of other changes of frame. */
    public void onMove(Runnable listener) {
        onMove = listener;
    }

    public int frameCount() {
        Recording open = workspace.recording().get();
        return open == null ? 1 : open.frameCount();
    }

    public void step(int frames) {
        moveTo(Math.floorMod(workspace.frame().get() + frames, frameCount()));
    }

    public void moveTo(int frame) {
        if (frame != workspace.frame().get()) {
            onMove.run();
            workspace.frame().set(frame);
        }
    }
}
