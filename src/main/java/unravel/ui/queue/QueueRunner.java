package unravel.ui.queue;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import unravel.io.ReadOptions;
import unravel.io.export.TrackFormat;
import unravel.io.project.Project;
import unravel.io.project.Result;
import unravel.pipeline.Acquisition;
import unravel.pipeline.QueueState;
import unravel.pipeline.ResultFolder;
import unravel.pipeline.Shard;
import unravel.pipeline.TimeLeft;
import unravel.settings.Settings;
import unravel.support.Notice;
import unravel.support.Workers;
import unravel.ui.kit.Background;
import unravel.ui.model.WindowContext;

/** Runs an acquisition in the background, and hands its tracks to the document as parts finish. */
final class QueueRunner {
    enum Phase {
        IDLE,
        RUNNING,
        STOPPING,
        WRITING,
        STOPPED,
        FINISHED;

        boolean busy() {
            return this == RUNNING || this == STOPPING || this == WRITING;
        }
    }

    private final WindowContext context;
    private final ObjectProperty<Phase> phase = new SimpleObjectProperty<>(Phase.IDLE);
    private final ObjectProperty<@Nullable QueueState> state = new SimpleObjectProperty<>();
    /** Those of the run under way. Reports from any earlier run are ignored. */
    private @Nullable Workers current;

    private TimeLeft timeLeft = new TimeLeft();

    QueueRunner(WindowContext context) {
        this.context = context;
    }

    ObservableValue<Phase> phase() {
        return phase;
    }

    ObservableValue<@Nullable QueueState> state() {
        return state;
    }

    String timeLeft() {
        return timeLeft.text();
    }

    void start(Path stacks, ReadOptions options, Settings settings, Path folder) {
        Workers workers = Workers.everyCore();
        current = workers;
        timeLeft = new TimeLeft();
        Relay relay = new Relay(workers, timeLeft);
        state.set(null);
        phase.set(Phase.RUNNING);
        context.running.set(true);
        ResultFolder results = new ResultFolder(folder, Set.of(TrackFormat.UNRAVEL));
        Background.run(
                () -> {
                    try (Acquisition acquisition = Acquisition.open(List.of(stacks), options, settings)) {
                        results.prepare(acquisition.plan());
                        return acquisition.run(results.checkpointsOf(acquisition.plan()), Shard.ALL, relay, workers);
                    }
                },
                last -> ifCurrent(workers, () -> conclude(last, results, workers)),
                failure -> ifCurrent(workers, () -> fail(failure)));
    }

    void stop() {
        if (current != null && phase.get() == Phase.RUNNING) {
            current.cancellation().request();
            phase.set(Phase.STOPPING);
        }
    }

    /** Drops the run under way, and the account of the last. */
    void forget() {
        stop();
        end(Phase.IDLE);
        state.set(null);
    }

    private void conclude(QueueState last, ResultFolder results, Workers workers) {
        RuntimeException firstFailure = last.parts().get(0).failure();
        if (last.remaining() > 0) {
            end(Phase.STOPPED);
        } else if (last.finished() == 0 && firstFailure != null) {
            fail(firstFailure);
        } else {
            write(last, results, workers);
        }
    }

    /** The folder's project gets the window's filters, measurements and view, so it holds the whole document. */
    private void write(QueueState last, ResultFolder results, Workers workers) {
        phase.set(Phase.WRITING);
        Project document = context.snapshot();
        UnaryOperator<Project> amend = project -> project.withControls(document.controls())
                .withAnalysis(document.analysis())
                .withView(document.view());
        List<Notice> notices = new CopyOnWriteArrayList<>();
        context.writes.start(
                () -> notices.addAll(
                        results.write(last, amend, Workers.everyCore()).notices()),
                () -> ifCurrent(workers, () -> {
                    end(Phase.FINISHED);
                    // A project file of the user's own still lacks these tracks.
                    if (context.document.file().get() == null) {
                        context.document.markSaved(document, null);
                    }
                    context.messages.note("The tracks, maps and project are in " + results.folder()
                            + notices.stream()
                                    .map(notice -> ". " + notice.text())
                                    .collect(Collectors.joining()));
                }),
                failure -> ifCurrent(workers, () -> fail(failure)));
    }

    private void fail(Throwable failure) {
        end(state.get() == null ? Phase.IDLE : Phase.STOPPED);
        context.messages.failure("The queue cannot go on", failure);
    }

    private void end(Phase last) {
        if (current != null) {
            current = null;
            context.running.set(false);
        }
        phase.set(last);
    }

    private void ifCurrent(Workers workers, Runnable action) {
        if (workers.equals(current)) {
            action.run();
        }
    }

    /** Pools the parts' tracks on the queue's thread. The tracks on show stay until there are others to replace them. */
    private final class Relay implements Consumer<QueueState> {
        private final Workers workers;
        private final TimeLeft clock;
        private int finished;

        Relay(Workers workers, TimeLeft clock) {
            this.workers = workers;
            this.clock = clock;
        }

        @Override
        public synchronized void accept(QueueState now) {
            clock.follow(now.parts());
            Result result = now.finished() > finished ? now.result() : null;
            boolean first = finished == 0;
            finished = now.finished();
            Platform.runLater(() -> ifCurrent(workers, () -> {
                state.set(now);
                if (result != null) {
                    if (first) {
                        context.viewing.selectedIds.set(Set.of());
                    }
                    context.showResult(result);
                }
            }));
        }
    }
}
