package unravel.ui;

import atlantafx.base.controls.Spacer;
import javafx.animation.PauseTransition;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import unravel.imaging.FrameSource;
import unravel.ui.kit.BusyBar;
import unravel.ui.kit.Widgets;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;

/** What is going on, or a passing note in its place, and what is open. */
final class StatusBar extends HBox {
    private static final Duration NOTE_TIME = Duration.seconds(7);

    StatusBar(WindowContext context, RunControl runs, ObservableValue<String> notes) {
        Label status = new Label();
        status.setId("status");
        status.textProperty().bind(runs.activity());
        Label note = new Label();
        note.setId("note");
        note.getStyleClass().add("note");
        PauseTransition fade = new PauseTransition(NOTE_TIME);
        fade.setOnFinished(event -> note.setText(""));
        notes.addListener((value, before, now) -> {
            note.setText(now);
            fade.playFromStart();
        });
        Label facts = new Label();
        facts.getStyleClass().add("description");
        facts.setMinWidth(USE_PREF_SIZE);
        facts.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> facts(context.document.recording().get()), context.document.recording()));
        facts.visibleProperty().bind(note.textProperty().isEmpty());
        facts.managedProperty().bind(facts.visibleProperty());
        getChildren().addAll(progress(runs), status, new Spacer(), note, facts, partial(context.coverage.part()));
        getStyleClass().add("status-bar");
    }

    private static Node partial(ObservableValue<String> part) {
        Label warning = new Label();
        warning.setId("partial");
        warning.getStyleClass().add("partial");
        warning.setMinWidth(USE_PREF_SIZE);
        warning.textProperty().bind(part.map(words -> words.isEmpty() ? "" : "Partial result: " + words));
        warning.visibleProperty().bind(warning.textProperty().isNotEmpty());
        warning.managedProperty().bind(warning.visibleProperty());
        return warning;
    }

    private static Node progress(RunControl runs) {
        ObservableValue<Boolean> busy = runs.busy();
        BusyBar bar = new BusyBar("progress", busy, runs.share());
        bar.visibleProperty().bind(busy);
        Widgets.takeRoomOnlyIfVisible(bar);
        return bar;
    }

    private static String facts(@Nullable Recording open) {
        if (open == null) {
            return "";
        }
        FrameSource frames = open.frames();
        return open.name() + " · " + open.width() + " × " + open.height() + " px · "
                + (open.blockCount() > 1 ? open.blockCount() + " blocks of " : "") + open.frameCount() + " frames"
                + (frames != null && frames.isComplex() ? " · complex" : "");
    }
}
