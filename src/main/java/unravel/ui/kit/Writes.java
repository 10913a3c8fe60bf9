package unravel.ui.kit;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;

/** Writes files in the background, one at a time and in order, so that the window can wait for them before it closes. */
public final class Writes {
    private final Queue<Runnable> waiting = new ArrayDeque<>();
    private boolean writing;

    public void start(Runnable write, Runnable done, Consumer<Throwable> failed) {
        whenIdle(() -> {
            writing = true;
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
        report.run();
        drain();
    }

    private void drain() {
        while (!writing && !waiting.isEmpty()) {
            waiting.remove().run();
        }
    }
}
