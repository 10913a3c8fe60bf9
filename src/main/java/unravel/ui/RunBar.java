package unravel.ui;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import unravel.ui.kit.Icon;
import unravel.ui.model.Page;
import unravel.ui.model.WindowContext;

/** Run and Stop, live tuning, and the pin. */
final class RunBar extends VBox {
    RunBar(WindowContext context, RunControl runs) {
        Button run = new Button("Run", Icon.PLAY.node());
        run.setId("run");
        run.getStyleClass().addAll(Styles.ACCENT, "roomy");
        run.setTooltip(Icon.tooltip("Finds the tracks afresh with the settings below."));
        run.setMaxWidth(Double.MAX_VALUE);
        run.disableProperty().bind(runs.cannotRun());
        run.setOnAction(event -> runs.run());
        HBox.setHgrow(run, Priority.ALWAYS);

        Button stop = new Button("Stop", Icon.STOP.node());
        stop.setId("stop");
        stop.getStyleClass().add("roomy");
        stop.setTooltip(Icon.tooltip("Ends a run and keeps the tracks so far, or ends any other long calculation."));
        stop.disableProperty().bind(runs.cannotStop());
        stop.setOnAction(event -> runs.stop());

        CheckBox live = new CheckBox("Update as I tune");
        live.setId("live-tuning");
        live.setTooltip(Icon.tooltip("Solves again from the present tracks whenever a setting changes."));
        live.selectedProperty().bindBidirectional(context.liveTuning);

        Button pin = Icon.PIN.button("pin", "Keeps this result beside the next one, to compare them.", runs::pin);
        pin.setText("Pin result");
        pin.disableProperty().bind(runs.cannotPin());

        HBox options = new HBox(live, new Spacer(), pin);
        options.setAlignment(Pos.CENTER_LEFT);
        Hyperlink all = new Hyperlink();
        all.setId("solve-all");
        all.setWrapText(true);
        all.setMinHeight(USE_PREF_SIZE);
        all.textProperty().bind(runs.partOnly());
        all.visibleProperty().bind(all.textProperty().isNotEmpty());
        all.managedProperty().bind(all.visibleProperty());
        all.setOnAction(event -> context.viewing.page.set(Page.QUEUE));
        getChildren().addAll(new HBox(8, run, stop), all, options);
        getStyleClass().add("run-bar");
    }
}
