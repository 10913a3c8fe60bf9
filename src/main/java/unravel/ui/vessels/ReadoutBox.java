package unravel.ui.vessels;

import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import unravel.analysis.Measurement;
import unravel.figure.chart.MeasurementCharts;
import unravel.ui.export.ExportDialog;
import unravel.ui.kit.Icon;
import unravel.ui.kit.Widgets;
import unravel.ui.model.WindowContext;
import unravel.ui.results.MeasurementView;

/** One measurement with a button that exports its chart, or the sentence that says why it has none. */
final class ReadoutBox extends VBox {
    private final MeasurementView view;
    private final Label absence = Widgets.remark("");
    private final Button export;
    private @Nullable Measurement shown;

    ReadoutBox(String id, WindowContext context, ExportDialog exports) {
        super(4);
        setId(id);
        view = new MeasurementView(context.ground, id, context.viewing.selectedIds::set);
        export = Icon.EXPORT.button(id + "-export", "Export this chart as a figure", () -> {
            if (shown != null) {
                exports.chart(this, shown.headline(), MeasurementCharts.of(shown));
            }
        });
        absence.setId(id + "-absence");
        StackPane.setAlignment(export, Pos.TOP_RIGHT);
        Widgets.takeRoomOnlyIfVisible(absence, export);
        getChildren().addAll(absence, new StackPane(view, export));
    }

    void show(Measurement measurement) {
        shown = measurement;
        boolean hasChart = !measurement.curve().isEmpty();
        view.show(measurement);
        export.setVisible(hasChart);
        absence.setText(measurement.headline());
        absence.setVisible(!hasChart && !measurement.headline().isEmpty());
    }
}
