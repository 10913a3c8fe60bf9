package unravel.ui.results;

import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import unravel.analysis.Analysis;
import unravel.ui.export.ExportDialog;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Messages;
import unravel.ui.model.Workspace;

/**
 * The panels for what follows a reconstruction. Making them puts the filters between the workspace's tracks and its
 * shown tracks. The map and the table want the room of a main view; the other two suit a column 300 wide.
 */
public final class ResultPanels {
    private final Study study;
    private final ExportDialog exports;
    private final Node mapView;
    private final Node measurements;
    private final Node trackTable;
    private final Node filters;

    public ResultPanels(Workspace workspace, FileChoosers choosers, Messages messages) {
        study = new Study(workspace, choosers, messages);
        exports = new ExportDialog(choosers, messages);
        mapView = new MapView(study, exports).node();
        measurements = new MeasurementsPanel(study, exports).node();
        trackTable = new TrackTable(study).node();
        filters = new FilterPanel(study, exports).node();
    }

    /** What a project stores. Set it after the tracks, whenever a project or another recording is opened. */
    public ObjectProperty<Analysis> analysis() {
        return study.analysis;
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
        return study.removals.canRemove;
    }

    public void removeSelected() {
        study.removals.removeSelected();
    }

    public ObservableValue<Boolean> canUndo() {
        return study.removals.canUndo;
    }

    /** Puts back the tracks that were removed last. */
    public void undo() {
        study.removals.undo();
    }
}
