package unravel.ui.vessels;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.jspecify.annotations.Nullable;
import unravel.ui.kit.Card;
import unravel.ui.kit.Observables;
import unravel.ui.kit.Widgets;
import unravel.ui.results.MeasurementView;
import unravel.vessel.measure.MeasuredVessel;
import unravel.vessel.measure.VesselQuantity;
import unravel.vessel.measure.VesselStudy;

/** The vessels, one to a row. Its selection is the page's. */
final class VesselList {
    private final TableView<MeasuredVessel> table = new TableView<>();
    private final Map<VesselQuantity, TableColumn<MeasuredVessel, Double>> columns =
            new EnumMap<>(VesselQuantity.class);
    private final Label title = Card.title("");
    private final Card card;

    VesselList(VesselState state, VesselFiles files) {
        addColumn("Vessel", MeasuredVessel::number);
        addColumn("Tracks", MeasuredVessel::tracks);
        for (VesselQuantity quantity : VesselQuantity.values()) {
            columns.put(
                    quantity,
                    addColumn(quantity.label(), vessel -> vessel.get(quantity).value()));
        }
        table.setId("vessel-table");
        table.getStyleClass().addAll(Styles.DENSE, Styles.STRIPED, Tweaks.EDGE_TO_EDGE);
        table.setFixedCellSize(24);
        table.setPlaceholder(new Label());
        title.setId("vessels-title");
        Button save = Widgets.button(
                "vessels-save",
                "Save tables…",
                "Write the vessels, centre lines and regions as CSV",
                files::saveTables);
        save.disableProperty().bind(state.found.isNull());
        Button several = Widgets.button(
                "vessels-cohort",
                "Several projects…",
                "Measure every project in a folder into one set of tables",
                files::measureFolder);
        card = new Card(title, table, save, several);

        table.getSelectionModel().selectedItemProperty().addListener((value, before, now) -> {
            if (now != null && now.number() != state.selected.get()) {
                state.select(now);
            }
        });
        Observables.afterChanges(() -> fill(state.study().orElse(null)), state.found);
        Observables.afterChanges(() -> reveal(state.selectedVessel().orElse(null)), state.selected);
    }

    Node node() {
        return card;
    }

    private void fill(@Nullable VesselStudy study) {
        table.getSelectionModel().clearSelection();
        table.getItems().setAll(study == null ? List.of() : study.vessels());
        table.sort();
        title.setText(study == null ? "Vessels" : study.headline());
        if (study != null) {
            columns.forEach((quantity, column) ->
                    name(column, quantity.heading(study.units()).replaceAll(" (?!of)", "\n")));
        }
    }

    private void reveal(@Nullable MeasuredVessel vessel) {
        MeasuredVessel shown = table.getSelectionModel().getSelectedItem();
        if (vessel == null) {
            table.getSelectionModel().clearSelection();
        } else if (shown == null || shown.number() != vessel.number()) {
            table.getSelectionModel().select(vessel);
            table.scrollTo(vessel);
        }
    }

    private TableColumn<MeasuredVessel, Double> addColumn(String heading, ToDoubleFunction<MeasuredVessel> value) {
        TableColumn<MeasuredVessel, Double> column = MeasurementView.numberColumn(value);
        name(column, heading);
        table.getColumns().add(column);
        return column;
    }

    private static void name(TableColumn<MeasuredVessel, Double> column, String heading) {
        column.setText(heading);
        int letters = heading.lines().mapToInt(String::length).max().orElse(0);
        // The long names of the ratios are mostly narrow letters.
        column.setPrefWidth(17 + 7.8 * (heading.endsWith(")") ? letters : Math.min(9, letters)));
    }
}
