package unravel.ui.kit;

import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import javafx.application.Platform;

/** Runs slow work away from the JavaFX thread. */
public final class Background {
    private static final Executor POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "unravel-background");
        thread.setDaemon(true);
        return thread;
    });

    private Background() {}

    /** Whatever the work throws, exactly one of the two consumers is then called, on the JavaFX thread. */
    public static <T> void run(Callable<T> work, Consumer<T> done, Consumer<Throwable> failed) {
        POOL.execute(() -> {
            try {
                T result = work.call();
                Platform.runLater(() -> done.accept(result));
            } catch (Throwable failure) {
                Platform.runLater(() -> failed.accept(failure));
            }
        });
    }
}
