package unravel.ui.results;

import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import unravel.ui.export.ExportDialog;
import unravel.ui.model.WindowContext;

/** The panels for what follows a run. The map and the table want a main view's room; the others suit a narrow column. */
public final class ResultPanels {
    private final Removals removals;
    private final ExportDialog exports;
    private final Node mapView;
    private final Node measurements;
    private final Node trackTable;
    private final Node filters;

    public ResultPanels(WindowContext context) {
        removals = new Removals(context);
        exports = new ExportDialog(context.resultChoosers, context.messages);
        mapView = new MapView(context, exports).node();
        measurements = new MeasurementsPanel(context, exports).node();
        trackTable = new TrackTable(context, removals).node();
        filters = new FilterPanel(context, exports).node();
    }

    public ExportDialog exports() {
        return exports;
    }

    public Node mapView() {
        return mapView;
    }

    public Node measurements() {
        return measurements;
    }

    public Node trackTable() {
        return trackTable;
    }

    public Node filters() {
        return filters;
    }

    public ObservableValue<Boolean> canRemove() {
        return removals.canRemove;
    }

    public void removeSelected() {
        removals.removeSelected();
    }

    public ObservableValue<Boolean> canUndo() {
        return removals.canUndo;
    }

    /** Puts back the tracks that were removed last. */
    public void undo() {
        removals.undo();
    }
}
