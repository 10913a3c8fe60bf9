package unravel.ui.run;

import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.animation.PauseTransition;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.util.Duration;
import unravel.ui.kit.Background;
import unravel.ui.kit.Observables;

/**
 * Keeps a view's slow result up to date in the background: one calculation at a time, from the latest state, and none
 * while the view is hidden. During a run it rests between calculations, and leaves the processor to the solver.
 */
public final class Recalculation<T> {
    private final ObservableValue<Boolean> onShow;
    private final ObservableValue<Boolean> running;
    private final Supplier<Callable<T>> job;
    private final Consumer<T> done;
    private final Consumer<Throwable> failed;
    private final PauseTransition rest = new PauseTransition(Duration.millis(600));
    private boolean stale;
    private boolean busy;

    /** The job is asked for on the JavaFX thread, where it takes what it needs, and is then called on another. */
    public Recalculation(
            Node view,
            ObservableValue<Boolean> running,
            Supplier<Callable<T>> job,
            Consumer<T> done,
            Consumer<Throwable> failed) {
        this.running = running;
        this.job = job;
        this.done = done;
        this.failed = failed;
        onShow = Observables.onShow(view);
        onShow.addListener((shown, was, is) -> startIfDue());
        rest.setOnFinished(event -> becomeIdle());
    }

    public void request() {
        stale = true;
        startIfDue();
    }

    private void startIfDue() {
        if (stale && !busy && onShow.getValue()) {
            stale = false;
            busy = true;
            Background.run(
                    job.get(),
                    result -> finish(() -> done.accept(result)),
                    fault -> finish(() -> failed.accept(fault)));
        }
    }

    private void finish(Runnable delivery) {
        try {
            delivery.run();
        } finally {
            if (running.getValue()) {
                rest.playFromStart();
            } else {
                becomeIdle();
            }
        }
    }

    private void becomeIdle() {
        busy = false;
        startIfDue();
    }
}
