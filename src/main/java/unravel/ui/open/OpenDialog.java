package unravel.ui.open;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar.ButtonData;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.Modality;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;
import unravel.figure.Ground;
import unravel.io.RawLayout;
import unravel.io.ReadOptions;
import unravel.support.InputException;
import unravel.ui.kit.Background;
import unravel.ui.kit.ErrorWords;

/** Asks how to read a file, and previews each answer. Open is offered only for answers that have been read. */
public final class OpenDialog {
    private static final ButtonType OPEN = new ButtonType("Open", ButtonData.OK_DONE);
    private static final ButtonType CANCEL = new ButtonType("Cancel", ButtonData.CANCEL_CLOSE);
    private static final double SIDE_WIDTH = 340;

    private final Path file;
    private final Dialog<ButtonType> dialog = new Dialog<>();
    private final Label lead = remark("open-lead");
    private final VBox questions = new VBox(10);
    private final Label summary = remark("open-summary");
    private final Label complaint = remark("open-complaint");
    private final PreviewPane preview;
    private final Node openButton;
    private @Nullable RawFields rawFields;
    private List<Reading.Step> stepsShown = List.of();
    private ReadOptions picks = ReadOptions.DEFAULTS;
    private ReadOptions readable = ReadOptions.DEFAULTS;
    private final BooleanProperty reading = new SimpleBooleanProperty();
    private boolean outdated;

    private OpenDialog(Path file, ObservableValue<Ground> ground) {
        this.file = file;
        preview = new PreviewPane(ground, reading);
        lead.getStyleClass().add(Styles.TEXT_MUTED);
        complaint.getStyleClass().add(Styles.DANGER);
        VBox side = new VBox(12, lead, questions, summary, complaint);
        side.setPrefWidth(SIDE_WIDTH);
        side.setMinWidth(Region.USE_PREF_SIZE);
        HBox.setHgrow(preview, Priority.ALWAYS);
        HBox content = new HBox(16, preview, side);
        content.setPrefHeight(420);
        content.setStyle("-fx-padding: 1em 1em 0 1em;");
        dialog.setTitle("Open " + file.getFileName());
        dialog.setResizable(true);
        // The theme keeps dialogs narrow, which suits messages but not a preview.
        dialog.getDialogPane().setStyle("-fx-max-width: infinity;");
        dialog.getDialogPane().setContent(content);
        dialog.getDialogPane().getButtonTypes().addAll(OPEN, CANCEL);
        openButton = dialog.getDialogPane().lookupButton(OPEN);
        openButton.setId("open-confirm");
    }

    /**
     * Returns at once. It suits a file that is ambiguous or raw, and also one that was read with the wrong axis as time.
     *
     * @param file a stack, or one block of an acquisition
     * @param present the answers to start from
     * @param chosen is not called if the user cancels
     */
    public static void ask(
            Window owner,
            ObservableValue<Ground> ground,
            Path file,
            ReadOptions present,
            Consumer<ReadOptions> chosen) {
        OpenDialog open = new OpenDialog(file, ground);
        open.startFrom(present);
        open.dialog.initOwner(owner);
        // Under GTK a modal dialog takes its owner out of the maximised state.
        open.dialog.initModality(Modality.NONE);
        open.dialog.setOnHidden(event -> {
            if (OPEN.equals(open.dialog.getResult())) {
                chosen.accept(open.readable);
            }
        });
        open.read();
        open.dialog.show();
    }

    private void startFrom(ReadOptions present) {
        RawLayout layout = present.raw();
        if (layout != null) {
            askForRawLayout().show(layout, present.axes());
        }
        picks = present;
    }

    /** One attempt runs at a time, and only the outcome of the latest answers is shown. */
    private void read() {
        openButton.setDisable(true);
        outdated = reading.get();
        if (outdated) {
            return;
        }
        ReadOptions start;
        try {
            start = rawFields == null ? ReadOptions.DEFAULTS : rawFields.options();
        } catch (InputException notASize) {
            showNothing("No preview", ErrorWords.sentence(notASize));
            return;
        }
        if (start == null) {
            showNothing("Enter the width and height to see the frames", "");
            return;
        }
        reading.set(true);
        showNothing("Reading…", "");
        ReadOptions answers = picks;
        Background.run(
                () -> Reading.attempt(file, start, answers),
                this::finished,
                failure -> finished(new Reading(stepsShown, start, null, ErrorWords.sentence(failure))));
    }

    private void finished(Reading outcome) {
        reading.set(false);
        if (outdated) {
            read();
            return;
        }
        if (outcome.needsRawLayout()) {
            askForRawLayout().focusFirst();
            read();
            return;
        }
        if (rawFields == null) {
            showSteps(outcome.steps());
        }
        Preview frames = outcome.preview();
        if (frames == null) {
            showNothing("No preview", outcome.complaint());
            return;
        }
        readable = outcome.options();
        preview.show(frames);
        say(summary, frames.summary());
        openButton.setDisable(false);
    }

    private RawFields askForRawLayout() {
        RawFields fields = new RawFields(this::read);
        rawFields = fields;
        questions.getChildren().setAll(fields);
        say(
                lead,
                "This file does not state its shape. Slanted stripes in the preview mean a wrong width; "
                        + "pure noise, the wrong numbers or byte order.");
        return fields;
    }

    /** Rows whose question and answers are unchanged stay, and keep the keyboard's focus. */
    private void showSteps(List<Reading.Step> steps) {
        int kept = 0;
        while (kept < Math.min(steps.size(), stepsShown.size())
                && steps.get(kept).answers().equals(stepsShown.get(kept).answers())) {
            kept++;
        }
        questions.getChildren().remove(kept, questions.getChildren().size());
        steps.subList(kept, steps.size())
                .forEach(step -> questions.getChildren().add(row(step)));
        stepsShown = steps;
        say(
                lead,
                steps.isEmpty()
                        ? "There is only one way to read this file."
                        : "This file can be read in several ways. Choose the one in which your particles move from frame to frame.");
    }

    private Node row(Reading.Step step) {
        ComboBox<String> box = new ComboBox<>();
        box.setId("open-" + step.question().name().toLowerCase(Locale.ROOT));
        box.setMaxWidth(Double.MAX_VALUE);
        step.answers().forEach(answer -> box.getItems().add(answer.label()));
        box.getSelectionModel().select(step.answers().indexOf(step.chosen()));
        box.getSelectionModel().selectedIndexProperty().addListener((index, before, now) -> {
            picks = Reading.withAnswer(picks, step.question(), step.answers().get(now.intValue()));
            read();
        });
        Label label = new Label(
                switch (step.question()) {
                    case VARIABLE -> "Stack";
                    case CHANNEL -> "Channel";
                    case SLICE -> "Slice";
                    case AXES, RAW_LAYOUT -> "Axis order (t is time, y rows, x columns)";
                });
        label.setLabelFor(box);
        return new VBox(3, label, box);
    }

    private void showNothing(String placeholder, String reason) {
        preview.showNothing(placeholder);
        say(summary, "");
        // The title names the file, and its whole path would crowd out the cause.
        String prefix = "Cannot read " + file + ": ";
        say(
                complaint,
                reason.startsWith(prefix) ? "Cannot read it this way: " + reason.substring(prefix.length()) : reason);
    }

    private static void say(Label label, String text) {
        label.setText(text);
        label.setManaged(!text.isEmpty());
    }

    private static Label remark(String id) {
        Label label = new Label();
        label.setId(id);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }
}
