package unravel.ui.kit;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import javafx.animation.PauseTransition;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;

/** Writes files in the background, one at a time and in order, so that the window can wait for them before it closes. */
public final class Writes {
    private final Queue<Runnable> waiting = new ArrayDeque<>();
    private final BooleanProperty slow = new SimpleBooleanProperty();
    private final PauseTransition clock = new PauseTransition(Jobs.SLOW);
    private boolean writing;

    public Writes() {
        clock.setOnFinished(event -> slow.set(true));
    }

    /** Whether a write has gone on for long enough to be noticed. */
    public ObservableValue<Boolean> slow() {
        return slow;
    }

    public void start(Runnable write, Runnable done, Consumer<Throwable> failed) {
        whenIdle(() -> {
            writing = true;
            clock.playFromStart();
            Background.run(
                    () -> {
                        write.run();
                        return done;
                    },
                    this::finish,
                    failure -> finish(() -> failed.accept(failure)));
        });
    }

    public void whenIdle(Runnable action) {
        waiting.add(action);
        drain();
    }

    private void finish(Runnable report) {
        writing = false;
        clock.stop();
        slow.set(false);
        report.run();
        drain();
    }

    private void drain() {
        while (!writing && !waiting.isEmpty()) {
            waiting.remove().run();
        }
    }
}
