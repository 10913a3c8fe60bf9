package unravel.ui.kit;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.animation.PauseTransition;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.util.Duration;
import unravel.support.Workers;

/** The background calculations that Stop cancels, such as maps and measurements. For the JavaFX thread only. */
public final class Jobs {
    /** Shorter jobs are not announced, or the status bar and Stop would flicker while a filter is dragged. */
    static final Duration SLOW = Duration.millis(400);

    private final List<Job> underWay = new ArrayList<>();
    private final StringProperty activity = new SimpleStringProperty("");

    private final HeadwayWatch watch = new HeadwayWatch();

    /**
     * Calls one of the two consumers, unless the job is dropped first. After Stop, {@code failed} gets a
     * {@link CancellationException}.
     *
     * @param doing for the status bar, such as "Making the map…"
     */
    public <T> Job start(String doing, Function<Workers, T> work, Consumer<T> done, Consumer<Throwable> failed) {
        Job job = new Job(doing, failed);
        underWay.add(job);
        job.clock.play();
        Background.run(
                () -> work.apply(job.workers),
                result -> job.end(() -> done.accept(result)),
                failure -> job.end(() -> failed.accept(failure)));
        return job;
    }

    /** What a slow job is doing; empty when there is none. */
    public ObservableValue<String> activity() {
        return activity;
    }

    /** Of that job. */
    public ObservableValue<Number> share() {
        return watch.share();
    }

    public void stopAll() {
        List.copyOf(underWay).forEach(job -> job.end(() -> job.failed.accept(new CancellationException())));
    }

    private void describe() {
        Job shown = underWay.stream().filter(job -> job.slow.get()).findFirst().orElse(null);
        activity.set(shown == null ? "" : shown.doing);
        watch.follow(shown == null ? null : shown.workers.headway());
    }

    /** One calculation. Once it has ended, whatever its thread still reports is ignored. */
    public final class Job {
        private final Workers workers = Workers.everyCore();
        private final PauseTransition clock = new PauseTransition(SLOW);
        private final BooleanProperty slow = new SimpleBooleanProperty();
        private final String doing;
        private final Consumer<Throwable> failed;

        private Job(String doing, Consumer<Throwable> failed) {
            this.doing = doing;
            this.failed = failed;
            clock.setOnFinished(event -> {
                slow.set(true);
                describe();
            });
        }

        /** Whether it has run for long enough to be noticed. */
        public ObservableValue<Boolean> slow() {
            return slow;
        }

        /** Cancels it, and calls neither consumer. */
        public void drop() {
            end(() -> {});
        }

        private void end(Runnable report) {
            if (underWay.remove(this)) {
                workers.cancellation().request();
                clock.stop();
                describe();
                report.run();
            }
        }
    }
}
