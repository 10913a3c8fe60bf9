package unravel.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import unravel.imaging.FrameSource;
import unravel.io.project.Project;
import unravel.io.project.Result;
import unravel.pipeline.Excerpt;
import unravel.settings.Settings;
import unravel.support.InputException;
import unravel.ui.kit.Background;
import unravel.ui.kit.ErrorWords;
import unravel.ui.model.LoadedProject;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;
import unravel.ui.model.Workspace;
import unravel.ui.queue.QueuePanel;
import unravel.ui.results.ResultPanels;
import unravel.ui.run.BlockPreparer;
import unravel.ui.run.BlockRunner;

/** The work on what is open: the runs, the queue and the analysis, and how they take turns. */
public final class RunControl {
    final BlockRunner runner;
    final QueuePanel queue;
    public final ResultPanels results;
    public final ObjectProperty<@Nullable Path> projectFile = new SimpleObjectProperty<>();
    /** The name of what is being opened; otherwise empty. */
    public final StringProperty opening = new SimpleStringProperty("");

    private final WindowContext desk;
    private final Workspace workspace;
    private final BlockPreparer preparer;
    private @Nullable Project opened;
    private boolean replacing;

    RunControl(WindowContext desk) {
        this.desk = desk;
        workspace = desk.workspace;
        preparer = new BlockPreparer(desk);
        runner = new BlockRunner(desk, preparer);
        queue = new QueuePanel(workspace, desk.messages, desk.choosers);
        results = new ResultPanels(workspace, desk.resultChoosers, desk.messages);
        workspace.settings().addListener((settings, before, now) -> settingsChanged());
        queue.busy().addListener((busy, was, is) -> {
            if (is) {
                runner.forget(workspace.settings().get());
            }
        });
    }

    public void replace(LoadedProject work) {
        Project project = work.project();
        clear();
        replacing = true;
        opened = project;
        projectFile.set(work.projectFile());
        runner.forget(project.result().settings());
        workspace.settings().set(project.controls());
        workspace.recording().set(work.recording());
        workspace
                .frame()
                .set(Math.max(
                        0,
                        Math.min(
                                work.recording().frameCount() - 1,
                                project.view().frame())));
        workspace.tracks().set(project.tracks());
        results.analysis().set(project.analysis());
        desk.estimates.set(project.result().estimates());
        desk.viewing.restore(project.view());
        workspace.unsaved().set(false);
        replacing = false;
    }

    /** Stops whatever runs, and leaves nothing open. */
    public void clear() {
        Recording old = desk.recording();
        runner.forget(null);
        opened = null;
        projectFile.set(null);
        desk.pinned.set(null);
        desk.truthShown.set(true);
        workspace.selectedIds().set(Set.of());
        workspace.tracks().set(List.of());
        workspace.frame().set(0);
        workspace.recording().set(null);
        workspace.unsaved().set(false);
        FrameSource frames = old == null ? null : old.frames();
        if (frames != null) {
            // Closing waits for a read that may be under way.
            Background.run(
                    () -> {
                        frames.close();
                        return frames;
                    },
                    closed -> {},
                    failure -> desk.messages.note(ErrorWords.sentence(failure)));
        }
    }

    /** The work as it now stands; something must be open. */
    public Project snapshot() {
        Project base = Objects.requireNonNull(opened);
        return new Project(
                base.stack(),
                base.recorded(),
                base.frameCount(),
                base.blockNames(),
                workspace.settings().get(),
                new Result(workspace.tracks().get(), runner.solvedWith().getValue(), desk.estimates.get()),
                results.analysis().get(),
                desk.viewing.state(workspace.frame().get()));
    }

    void run() {
        if (!cannotRun().getValue()) {
            runner.run();
        }
    }

    void stop() {
        runner.stop();
        queue.stop();
    }

    void pin() {
        Settings solved = runner.solvedWith().getValue();
        if (solved != null) {
            desk.pinned.set(new WindowContext.Pinned(workspace.shownTracks().get(), solved.model()));
            desk.messages.note("Pinned. Change a setting and run again to compare.");
        }
    }

    ObservableValue<Boolean> cannotRun() {
        return Bindings.createBooleanBinding(
                () -> desk.rawFrames.getValue() == null || queue.busy().getValue(), desk.rawFrames, queue.busy());
    }

    ObservableValue<Boolean> cannotPin() {
        return workspace.shownTracks().map(List::isEmpty);
    }

    ObservableValue<Boolean> busy() {
        return Bindings.createBooleanBinding(
                () -> workspace.running().get()
                        || preparer.busy().getValue()
                        || !opening.get().isEmpty(),
                workspace.running(),
                preparer.busy(),
                opening);
    }

    ObservableValue<String> activity() {
        return Bindings.createStringBinding(
                this::describeActivity,
                opening,
                runner.status(),
                runner.solvedWith(),
                queue.status(),
                preparer.busy(),
                workspace.running(),
                workspace.settings());
    }

    /** Says so when Run leaves a part of the recording to the queue; otherwise empty. */
    ObservableValue<String> partOnly() {
        return Bindings.createStringBinding(this::describePart, workspace.recording(), workspace.settings());
    }

    private String describeActivity() {
        if (!opening.get().isEmpty()) {
            return "Opening " + opening.get() + "…";
        }
        String run = runner.status().getValue();
        String latest = run.isEmpty() ? queue.status().getValue() : run;
        if (workspace.running().get()) {
            return latest;
        }
        if (preparer.busy().getValue()) {
            return BlockPreparer.STATUS;
        }
        Settings solved = runner.solvedWith().getValue();
        boolean outdated =
                solved != null && !solved.equals(workspace.settings().get().withCalibration(solved.calibration()));
        return outdated ? "The settings have changed since these tracks were found. Press Run to apply them." : latest;
    }

    private String describePart() {
        Recording open = desk.recording();
        FrameSource frames = open == null ? null : open.frames();
        if (open == null || frames == null || open.file() == null) {
            return "";
        }
        if (open.blockCount() > 1) {
            return "Run tries the first block. Solve all " + open.blockCount() + " in the queue…";
        }
        try {
            List<Excerpt> windows = Excerpt.windows(frames, workspace.settings().get());
            Excerpt first = windows.get(0);
            return windows.size() == 1
                    ? ""
                    : "Run tries frames " + first.firstFrame() + " to " + first.lastFrame()
                            + ". Solve them all in the queue…";
        } catch (InputException reportedByThePreparer) {
            return "";
        }
    }

    private void settingsChanged() {
        if (replacing) {
            return;
        }
        if (!workspace.tracks().get().isEmpty()) {
            workspace.unsaved().set(true);
        }
        if (desk.liveTuning.get() && !cannotRun().getValue()) {
            runner.retune();
        }
    }
}
