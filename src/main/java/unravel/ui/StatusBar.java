package unravel.ui;

import atlantafx.base.controls.Spacer;
import javafx.animation.PauseTransition;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressIndicator;
import javafx.scene.layout.HBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import unravel.imaging.FrameSource;

/** What is going on, or a passing note in its place, and what is open. */
final class StatusBar extends HBox {
    private static final Duration NOTE_TIME = Duration.seconds(7);

    StatusBar(
            Workspace workspace,
            ObservableValue<String> activity,
            ObservableValue<Boolean> busy,
            ObservableValue<String> notes) {
        ProgressIndicator spinner = new ProgressIndicator();
        spinner.visibleProperty().bind(busy);
        spinner.managedProperty().bind(busy);
        // A hidden indicator that is still indeterminate would keep the screen redrawing.
        spinner.progressProperty().bind(busy.map(working -> working ? ProgressIndicator.INDETERMINATE_PROGRESS : 0));
        Label status = new Label();
        status.setId("status");
        status.textProperty().bind(activity);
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
                        () -> facts(workspace.recording().get()), workspace.recording()));
        facts.visibleProperty().bind(note.textProperty().isEmpty());
        facts.managedProperty().bind(facts.visibleProperty());
        getChildren().addAll(spinner, status, new Spacer(), note, facts);
        getStyleClass().add("status-bar");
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
