package unravel.ui;

import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.util.Duration;

/** Moves the workspace through the frames. */
final class Player {
    private static final double FRAMES_PER_SECOND = 20;

    final BooleanProperty playing = new SimpleBooleanProperty();
    final Workspace workspace;
    private Runnable onMove = () -> {};

    Player(Workspace workspace) {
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
    void onMove(Runnable listener) {
        onMove = listener;
    }

    int frameCount() {
        Recording open = workspace.recording().get();
        return open == null ? 1 : open.frameCount();
    }

    void step(int frames) {
        moveTo(Math.floorMod(workspace.frame().get() + frames, frameCount()));
    }

    void moveTo(int frame) {
        if (frame != workspace.frame().get()) {
            onMove.run();
            workspace.frame().set(frame);
        }
    }
}
