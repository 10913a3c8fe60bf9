package unravel.ui.queue;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import unravel.io.ReadOptions;
import unravel.io.open.OpenStack;
import unravel.pipeline.PartState;
import unravel.pipeline.QueueState;
import unravel.settings.Selection;
import unravel.settings.Settings;
import unravel.ui.kit.BusyBar;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;
import unravel.ui.queue.QueueRunner.Phase;

/**
 * Solves all of what is open, a folder of blocks or a long stack, with the present settings. It follows the document:
 * the recording's file is the folder or the stack.
 */
public final class QueuePanel extends HBox {
    private static final double COLUMN_WIDTH = 340;

    private final WindowContext context;
    private final QueueRunner runner;
    private final ObservableValue<Boolean> busy;
    private final Label purpose = wrapping("queue-purpose");
    private final Label folderName = new Label();
    private final Button change = new Button("Change…");
    private final CheckBox selectionOnly = new CheckBox("Only the chosen region and frames");
    private final Button start = new Button();
    private final Button stop = new Button("Stop");
    private final ObservableValue<Number> share;
    private final BusyBar bar;
    private final Label summary = wrapping("queue-summary");
    private final PartList parts = new PartList();
    private @Nullable Path folder;

    public QueuePanel(WindowContext context) {
        super(8);
        this.context = context;
        runner = new QueueRunner(context);
        busy = runner.phase().map(Phase::busy);
        share = runner.state()
                .<Number>map(
                        state -> 1 - (double) state.remaining() / state.parts().size())
                .orElse(0);
        bar = new BusyBar("queue-progress", busy, share);
        layOut();
        change.setOnAction(
                event -> context.choosers.folder("Folder for the results").ifPresent(chosen -> {
                    folder = chosen;
                    runner.forget();
                    refresh();
                }));
        start.setOnAction(event -> start());
        stop.setOnAction(event -> stop());
        context.document.recording().addListener((value, before, now) -> opened());
        context.running.addListener((value, before, now) -> refresh());
        context.document.settings().addListener((value, before, now) -> refresh());
        selectionOnly.selectedProperty().addListener((value, before, now) -> refresh());
        runner.phase().addListener((value, before, now) -> refresh());
        runner.state().addListener((value, before, now) -> refresh());
        opened();
    }

    /** True from the start of a run until its results are written, or it has stopped. */
    public ObservableValue<Boolean> busy() {
        return busy;
    }

    /** How far the queue has come, in a line; empty before it has run. */
    public ObservableValue<String> status() {
        return summary.textProperty();
    }

    /** Of the parts, those that are behind it. */
    public ObservableValue<Number> share() {
        return share;
    }

    /** Keeps the finished parts, from which the next start resumes. */
    public void stop() {
        runner.stop();
    }

    private void layOut() {
        purpose.getStyleClass().add("description");
        Label heading = new Label("Results go to");
        heading.setMinWidth(USE_PREF_SIZE);
        folderName.setId("queue-folder");
        folderName.setTooltip(new Tooltip());
        folderName.getStyleClass().add(Styles.TEXT_BOLD);
        folderName.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        folderName.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(folderName, Priority.ALWAYS);
        change.setId("queue-change");
        change.setMinWidth(USE_PREF_SIZE);
        HBox destination = new HBox(6, heading, folderName, change);
        destination.setAlignment(Pos.CENTER_LEFT);
        selectionOnly.setId("queue-selection");
        selectionOnly.managedProperty().bind(selectionOnly.visibleProperty());
        start.setId("queue-start");
        start.getStyleClass().add(Styles.ACCENT);
        start.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(start, Priority.ALWAYS);
        stop.setId("queue-stop");

        VBox.setVgrow(parts, Priority.ALWAYS);
        parts.setPrefHeight(120);
        setPadding(new Insets(10, 12, 10, 12));
        VBox column = new VBox(8, purpose, destination, selectionOnly, new HBox(8, start, stop), bar, summary, parts);
        column.setMinWidth(COLUMN_WIDTH);
        column.setPrefWidth(COLUMN_WIDTH);
        GrowingMap map = new GrowingMap(context);
        HBox.setHgrow(map, Priority.ALWAYS);
        getChildren().addAll(column, map);
    }

    private void opened() {
        Path source = source();
        folder = source == null ? null : resultsBeside(source);
        runner.forget();
        refresh();
    }

    /** Null for an example, and for a project whose stack is missing. */
    private @Nullable Path source() {
        Recording open = context.document.recording().get();
        return open == null || open.frames() == null ? null : open.file();
    }

    private static Path resultsBeside(Path source) {
        Path whole = source.toAbsolutePath().normalize();
        String name = String.valueOf(whole.getFileName());
        return whole.resolveSibling(name.replaceFirst("(?<=.)\\.\\p{Alpha}\\w{1,3}$", "") + "-results");
    }

    /** Those that the queue would run with. */
    public Settings settings() {
        Settings settings = context.document.settings().get();
        return selectionOnly.isSelected() ? settings : settings.withSelection(Selection.ALL);
    }

    private void start() {
        Recording open = context.document.recording().get();
        Path source = source();
        if (open != null && source != null && folder != null) {
            ReadOptions options = open.frames() instanceof OpenStack stack ? stack.options() : ReadOptions.DEFAULTS;
            runner.start(source, options, settings(), folder);
        }
    }

    private void refresh() {
        Phase phase = runner.phase().getValue();
        QueueState state = runner.state().getValue();
        purpose.setText(
                source() == null
                        ? "Open a folder of blocks or a long stack, tune the settings on its first part, and solve "
                                + "all of it here."
                        : "Solves every block and frame with the present settings. Finished parts are kept on disk, "
                                + "so you can stop, or even quit, and resume later.");
        folderName.setText(folder == null ? "–" : String.valueOf(folder.getFileName()));
        folderName.getTooltip().setText(folder == null ? "Nothing is open." : folder.toString());
        change.setDisable(folder == null || phase.busy());
        selectionOnly.setVisible(!context.document.settings().get().selection().equals(Selection.ALL));
        selectionOnly.setDisable(phase.busy());
        boolean resumes = phase == Phase.STOPPED
                && state != null
                && state.plan().settings().equals(settings());
        start.setText(resumes ? "Resume" : "Solve all");
        start.setDisable(folder == null || context.running.get());
        stop.setDisable(phase != Phase.RUNNING);
        bar.setVisible(phase != Phase.IDLE);

        summary.setText(summary(phase, state));
        parts.show(state);
    }

    private String summary(Phase phase, @Nullable QueueState state) {
        if (state == null) {
            return phase.busy() ? "Opening…" : "";
        }
        int failed = state.count(PartState.Status.FAILED);
        String count = state.finished() + " of " + state.parts().size()
                + (state.plan().blockCount() > 1 ? " blocks" : state.parts().size() > 1 ? " parts" : " part")
                + " solved" + (failed > 0 ? ", " + failed + " failed" : "");
        return switch (phase) {
            case RUNNING -> runner.timeLeft().isEmpty() ? count : count + " · " + runner.timeLeft();
            case STOPPING -> count + " · stopping…";
            case WRITING -> count + " · writing…";
            case STOPPED -> count + " · stopped";
            case IDLE, FINISHED -> count;
        };
    }

    private static Label wrapping(String id) {
        Label label = new Label();
        label.setId(id);
        label.setWrapText(true);
        label.setMinHeight(USE_PREF_SIZE);
        return label;
    }
}
