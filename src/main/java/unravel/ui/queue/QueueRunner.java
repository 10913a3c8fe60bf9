package unravel.ui.queue;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import unravel.curve.Track;
import unravel.io.ReadOptions;
import unravel.io.export.TrackFormat;
import unravel.pipeline.Acquisition;
import unravel.pipeline.QueueState;
import unravel.pipeline.ResultFolder;
import unravel.pipeline.Shard;
import unravel.settings.Settings;
import unravel.support.Workers;
import unravel.ui.kit.Background;
import unravel.ui.kit.Messages;
import unravel.ui.model.Workspace;

/** Runs an acquisition in the background, and hands its tracks to the workspace as parts finish. */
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

    private final Workspace workspace;
    private final Messages messages;
    private final ObjectProperty<Phase> phase = new SimpleObjectProperty<>(Phase.IDLE);
    private final ObjectProperty<@Nullable QueueState> state = new SimpleObjectProperty<>();
    /** Those of the run under way. What a run reports once it is no longer this one goes unheard. */
    private @Nullable Workers current;

    QueueRunner(Workspace workspace, Messages messages) {
        this.workspace = workspace;
        this.messages = messages;
    }

    ObservableValue<Phase> phase() {
        return phase;
    }

    ObservableValue<@Nullable QueueState> state() {
        return state;
    }

    void start(Path stacks, ReadOptions options, Settings settings, Path folder) {
        Workers workers = Workers.everyCore();
        current = workers;
        phase.set(Phase.RUNNING);
        workspace.running().set(true);
        ResultFolder results = new ResultFolder(folder, Set.of(TrackFormat.UNRAVEL));
        Background.run(
                () -> {
                    try (Acquisition acquisition = Acquisition.open(List.of(stacks), options, settings)) {
                        results.prepare(acquisition.plan());
                        return acquisition.run(folder, Shard.ALL, new Relay(workers), workers);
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
            phase.set(Phase.WRITING);
            Background.run(
                    () -> results.write(last, Workers.everyCore()),
                    tracks -> ifCurrent(workers, () -> {
                        end(Phase.FINISHED);
                        workspace.unsaved().set(false);
                        messages.note("The tracks, maps and project are in " + results.folder());
                    }),
                    failure -> ifCurrent(workers, () -> fail(failure)));
        }
    }

    private void fail(Throwable failure) {
        end(state.get() == null ? Phase.IDLE : Phase.STOPPED);
        messages.failure("The queue cannot go on", failure);
    }

    private void end(Phase last) {
        if (current != null) {
            current = null;
            workspace.running().set(false);
        }
        phase.set(last);
    }

    private void ifCurrent(Workers workers, Runnable action) {
        if (workers.equals(current)) {
            action.run();
        }
    }

    /** Pools on the queue's thread. The tracks on show stay until there are others to replace them. */
    private final class Relay implements Consumer<QueueState> {
        private final Workers workers;
        private int finished;

        Relay(Workers workers) {
            this.workers = workers;
        }

        @Override
        public void accept(QueueState now) {
            List<Track> tracks = now.finished() > finished ? now.tracks() : null;
            boolean first = finished == 0;
            finished = now.finished();
            Platform.runLater(() -> ifCurrent(workers, () -> {
                state.set(now);
                if (tracks != null) {
                    if (first) {
                        workspace.selectedIds().set(Set.of());
                    }
                    workspace.tracks().set(tracks);
                    workspace.unsaved().set(true);
                }
            }));
        }
    }
}
