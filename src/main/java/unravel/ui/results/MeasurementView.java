package unravel.ui.results;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import unravel.analysis.Measurement;
import unravel.analysis.Measurement.Series;
import unravel.figure.Ground;
import unravel.figure.chart.MeasurementCharts;
import unravel.support.Numbers;
import unravel.ui.kit.PictureView;
import unravel.ui.kit.Widgets;

/** Any measurement's chart, numbers and table, as far as it has them. */
public final class MeasurementView extends VBox {
    private static final int DIGITS = 3;
    private static final double ROW_HEIGHT = 24;
    private static final int MOST_ROWS_SHOWN = 10;

    private final PictureView chart;
    private final VBox numbers = new VBox(3);
    private final TableView<Integer> table = new TableView<>();
    private @Nullable Measurement shown;

    /** The ids of its parts start with {@code id}. */
    public MeasurementView(ObservableValue<Ground> ground, String id, Consumer<Set<Integer>> selectTracks) {
        super(8);
        chart = new PictureView(ground);
        chart.setId(id + "-chart");
        numbers.setId(id + "-numbers");
        table.setId(id + "-table");
        table.getStyleClass().addAll(Styles.DENSE, Styles.STRIPED);
        table.setFixedCellSize(ROW_HEIGHT);
        table.getSelectionModel().selectedItemProperty().addListener((selected, before, row) -> {
            if (row != null && shown != null) {
                selectTracks.accept(shown.tracksOfRow(row));
            }
        });
        Widgets.takeRoomOnlyIfVisible(chart, table);
        getChildren().addAll(chart, numbers, table);
    }

    public void show(Measurement measurement) {
        if (measurement.equals(shown)) {
            return;
        }
        shown = measurement;
        int panels = MeasurementCharts.panels(measurement).size();
        chart.setVisible(!measurement.curve().isEmpty());
        chart.setPrefSize(200, 180 + 70 * panels);
        chart.show(MeasurementCharts.of(measurement));
        numbers.getChildren()
                .setAll(measurement.quantities().stream()
                        .map(MeasurementView::row)
                        .toList());
        showTable(measurement.table());
    }

    private void showTable(List<Series> columns) {
        int rows = columns.isEmpty() ? 0 : columns.get(0).values().length;
        table.getSelectionModel().clearSelection();
        table.getColumns().setAll(columns.stream().map(MeasurementView::column).toList());
        table.getItems().setAll(IntStream.range(0, rows).boxed().toList());
        table.setPrefHeight(ROW_HEIGHT * (3 + Math.min(MOST_ROWS_SHOWN, rows)));
        table.setVisible(rows > 0);
    }

    private static TableColumn<Integer, Double> column(Series series) {
        TableColumn<Integer, Double> column = numberColumn(row -> series.values()[row]);
        column.setText(series.heading().replace(" (", "\n("));
        return column;
    }

    /** A cell is empty where the number is not known. */
    public static <T> TableColumn<T, Double> numberColumn(ToDoubleFunction<T> number) {
        TableColumn<T, Double> column = new TableColumn<>();
        column.setCellValueFactory(cell -> new SimpleObjectProperty<>(number.applyAsDouble(cell.getValue())));
        column.setCellFactory(unused -> new TableCell<>() {
            @Override
            protected void updateItem(@Nullable Double value, boolean empty) {
                super.updateItem(value, empty);
                setText(value == null || !Double.isFinite(value) ? "" : Numbers.format(value, DIGITS));
            }
        });
        column.setReorderable(false);
        column.getStyleClass().add(Tweaks.ALIGN_RIGHT);
        return column;
    }

    private static Node row(Measurement.Quantity quantity) {
        boolean known = Double.isFinite(quantity.value());
        Label value = new Label(known ? quantity.text() : "not determined");
        value.getStyleClass().add(known ? Styles.TEXT_BOLD : Styles.TEXT_MUTED);
        value.setMinWidth(USE_PREF_SIZE);
        return new HBox(new Label(quantity.name()), new Spacer(), value);
    }
}
