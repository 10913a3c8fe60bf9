package unravel.ui;

import atlantafx.base.controls.Spacer;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.PauseTransition;
import javafx.animation.Timeline;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.shape.Circle;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import unravel.imaging.FrameSource;
import unravel.ui.kit.Observables;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;

/** What is going on, or a passing note in its place, and what is open. */
final class StatusBar extends HBox {
    private static final Duration NOTE_TIME = Duration.seconds(7);

    StatusBar(
            WindowContext context,
            ObservableValue<String> activity,
            ObservableValue<Boolean> busy,
            ObservableValue<String> notes) {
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
                        () -> facts(context.document.recording().get()), context.document.recording()));
        facts.visibleProperty().bind(note.textProperty().isEmpty());
        facts.managedProperty().bind(facts.visibleProperty());
        getChildren().addAll(pulse(busy), status, new Spacer(), note, facts, partial(context.coverage.part()));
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

    /** A dot that blinks. A smooth spinner takes a tenth of a core from the solver where there is no GPU. */
    private static Node pulse(ObservableValue<Boolean> busy) {
        Circle dot = new Circle(4);
        dot.getStyleClass().add("pulse");
        dot.visibleProperty().bind(busy);
        dot.managedProperty().bind(busy);
        Timeline blink = new Timeline(
                new KeyFrame(Duration.millis(600), tick -> dot.setOpacity(dot.getOpacity() < 1 ? 1 : 0.3)));
        blink.setCycleCount(Animation.INDEFINITE);
        Observables.follow(busy, working -> {
            if (working) {
                blink.play();
            } else {
                blink.stop();
            }
        });
        return dot;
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
