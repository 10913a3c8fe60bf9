package unravel.ui.open;

import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import unravel.figure.Ground;
import unravel.ui.kit.BusyBar;
import unravel.ui.kit.PictureView;
import unravel.ui.kit.Widgets;

/** Shows a preview's frames, with a slider to see whether they follow each other in time. */
final class PreviewPane extends VBox {
    private final PictureView view;
    private final Label placeholder = new Label();
    private final Slider frame = new Slider(0, 1, 0);
    private final Label counter = new Label();
    private @Nullable Preview preview;

    PreviewPane(ObservableValue<Ground> ground, ObservableValue<Boolean> reading) {
        super(6);
        view = new PictureView(ground);
        view.setId("open-preview");
        placeholder.getStyleClass().add("description");
        placeholder.setWrapText(true);
        BusyBar progress = new BusyBar("open-progress", reading, new SimpleDoubleProperty());
        progress.visibleProperty().bind(reading);
        progress.setMaxWidth(USE_PREF_SIZE);
        StackPane stage = new StackPane(view, Widgets.centred(placeholder, progress));
        stage.setPrefSize(440, 340);
        stage.setStyle("-fx-border-color: -color-border-muted;");
        setVgrow(stage, Priority.ALWAYS);
        frame.setId("open-frame");
        frame.setBlockIncrement(1);
        frame.valueProperty().addListener((value, before, now) -> showFrame());
        counter.getStyleClass().add("counter");
        counter.setMinWidth(64);
        HBox.setHgrow(frame, Priority.ALWAYS);
        HBox bar = new HBox(8, frame, counter);
        bar.setAlignment(Pos.CENTER_LEFT);
        getChildren().addAll(stage, bar);
    }

    void show(Preview newPreview) {
        preview = newPreview;
        placeholder.setText("");
        frame.setMax(newPreview.frames().size() - 1.0);
        frame.setDisable(newPreview.frames().size() < 2);
        showFrame();
    }

    void showNothing(String reason) {
        preview = null;
        placeholder.setText(reason);
        frame.setDisable(true);
        counter.setText("");
        view.show((graphics, width, height, ground) -> {});
    }

    private void showFrame() {
        Preview shown = preview;
        if (shown != null) {
            int index =
                    Math.min((int) Math.round(frame.getValue()), shown.frames().size() - 1);
            counter.setText("Frame " + index);
            view.show(shown.frames().get(index));
        }
    }
}
