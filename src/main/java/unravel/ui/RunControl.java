package unravel.ui;

import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import unravel.imaging.FrameSource;
import unravel.pipeline.block.Excerpt;
import unravel.settings.Settings;
import unravel.support.InputException;
import unravel.ui.files.Opener;
import unravel.ui.model.Recording;
import unravel.ui.model.Viewing;
import unravel.ui.model.WindowContext;
import unravel.ui.queue.QueuePanel;
import unravel.ui.run.BlockPreparer;
import unravel.ui.run.BlockRunner;

/** Run, Stop and Pin: makes the block's runs and the queue take turns, and says what is going on. */
final class RunControl {
    final BlockRunner runner;
    final QueuePanel queue;

    private final WindowContext context;
    private final ObservableValue<String> opening;
    private final Opener opener;
    private final BlockPreparer preparer;

    RunControl(WindowContext context, Opener opener) {
        this.context = context;
        this.opener = opener;
        opening = opener.opening;
        preparer = new BlockPreparer(context);
        runner = new BlockRunner(context, preparer);
        queue = new QueuePanel(context);
        context.document.onTuning(() -> {
            if (context.liveTuning.get() && !cannotRun().getValue()) {
                runner.retune();
            }
        });
        queue.busy().addListener((busy, was, is) -> {
            if (is) {
                runner.forget();
            }
        });
    }

    void run() {
        if (!cannotRun().getValue()) {
            runner.run();
        }
    }

    /** A run that is stopped keeps its tracks, so the maps and measurements of those go on. */
    void stop() {
        if (!opening.getValue().isEmpty()) {
            opener.stop();
            return;
        }
        if (!context.running.get()) {
            context.jobs.stopAll();
        }
        runner.stop();
        queue.stop();
    }

    void pin() {
        Settings solved = context.document.result().get().settings();
        if (solved != null) {
            context.viewing.pinned.set(
                    new Viewing.Pinned(context.document.shownTracks().get(), solved.model()));
            context.messages.note("Pinned. Change a setting and run again to compare.");
        }
    }

    ObservableValue<Boolean> cannotRun() {
        return Bindings.createBooleanBinding(
                () -> context.rawFrames.getValue() == null || queue.busy().getValue(), context.rawFrames, queue.busy());
    }

    ObservableValue<Boolean> cannotPin() {
        return context.document.shownTracks().map(List::isEmpty);
    }

    ObservableValue<Boolean> cannotStop() {
        return Bindings.createBooleanBinding(
                () -> opening.getValue().isEmpty()
                        && !context.running.get()
                        && !preparer.busy().getValue()
                        && context.jobs.activity().getValue().isEmpty(),
                opening,
                context.running,
                preparer.busy(),
                context.jobs.activity());
    }

    ObservableValue<Boolean> busy() {
        ObservableValue<Boolean> idle = cannotStop();
        return Bindings.createBooleanBinding(
                () -> !idle.getValue() || context.writes.slow().getValue(), idle, context.writes.slow());
    }

    /** How much of the {@link #activity} is done; 0 when that cannot be known, as during a search. */
    ObservableValue<Number> share() {
        return Bindings.createDoubleBinding(
                () -> shareOfActivity().getValue().doubleValue(),
                opening,
                opener.share(),
                queue.busy(),
                queue.share(),
                preparer.busy(),
                preparer.share(),
                context.jobs.share());
    }

    private ObservableValue<Number> shareOfActivity() {
        if (!opening.getValue().isEmpty()) {
            return opener.share();
        }
        if (queue.busy().getValue()) {
            return queue.share();
        }
        return preparer.busy().getValue() ? preparer.share() : context.jobs.share();
    }

    ObservableValue<String> activity() {
        return Bindings.createStringBinding(
                this::describeActivity,
                opening,
                runner.status(),
                context.document.result(),
                queue.status(),
                preparer.busy(),
                preparer.status(),
                context.writes.slow(),
                context.jobs.activity(),
                context.running,
                context.document.settings());
    }

    /** Says so when Run leaves a part of the recording to the queue; otherwise empty. */
    ObservableValue<String> partOnly() {
        return Bindings.createStringBinding(
                this::describePart, context.document.recording(), context.document.settings());
    }

    private String describeActivity() {
        if (!opening.getValue().isEmpty()) {
            return "Opening " + opening.getValue() + "…";
        }
        String run = runner.status().getValue();
        String latest = run.isEmpty() ? queue.status().getValue() : run;
        if (context.running.get()) {
            return latest;
        }
        if (preparer.busy().getValue()) {
            return preparer.status().getValue();
        }
        if (!context.jobs.activity().getValue().isEmpty()) {
            return context.jobs.activity().getValue();
        }
        if (context.writes.slow().getValue()) {
            return "Writing…";
        }
        // The queue leaves out the chosen region and frames unless it is told otherwise.
        Settings next = run.isEmpty() && !latest.isEmpty()
                ? queue.settings()
                : context.document.settings().get();
        Settings solved = context.document.result().get().settings();
        boolean outdated = solved != null && !solved.equals(next.withCalibration(solved.calibration()));
        return outdated ? "The settings have changed since these tracks were found. Press Run to apply them." : latest;
    }

    private String describePart() {
        Recording open = context.recording();
        FrameSource frames = open == null ? null : open.frames();
        if (open == null || frames == null || open.file() == null) {
            return "";
        }
        if (open.blockCount() > 1) {
            return "Run tries the first block. Solve all " + open.blockCount() + " in the queue…";
        }
        try {
            List<Excerpt> windows =
                    Excerpt.windows(frames, context.document.settings().get());
            Excerpt first = windows.get(0);
            return windows.size() == 1
                    ? ""
                    : "Run tries frames " + first.firstFrame() + " to " + first.lastFrame()
                            + ". Solve them all in the queue…";
        } catch (InputException reportedByThePreparer) {
            return "";
        }
    }
}
