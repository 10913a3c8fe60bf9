package unravel.ui.queue;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;
import unravel.pipeline.PartState;
import unravel.pipeline.QueueState;
import unravel.support.InputException;

/** One line for each part of an acquisition, with the reason under any that failed. */
final class PartList extends ListView<PartList.Row> {
    record Row(String name, PartState.Status status, int trackCount, String problem) {}

    PartList() {
        setId("queue-parts");
        setCellFactory(list -> new RowCell(list));
        Label empty = new Label("Each block will be listed here.");
        empty.getStyleClass().add("description");
        setPlaceholder(empty);
        setFocusTraversable(false);
        getStyleClass().add(Styles.DENSE);
    }

    /** Replaces only the lines that changed, so that the list stays where the user has scrolled it. */
    void show(@Nullable QueueState state) {
        List<Row> rows = state == null
                ? List.of()
                : IntStream.range(0, state.parts().size())
                        .mapToObj(index -> row(state, index))
                        .toList();
        if (rows.size() != getItems().size()) {
            getItems().setAll(rows);
        }
        for (int i = 0; i < rows.size(); i++) {
            if (!rows.get(i).equals(getItems().get(i))) {
                getItems().set(i, rows.get(i));
            }
        }
    }

    private static Row row(QueueState state, int index) {
        PartState part = state.parts().get(index);
        String name = state.plan().partName(index);
        RuntimeException failure = part.failure();
        String problem = "";
        if (failure instanceof InputException) {
            problem = String.valueOf(failure.getMessage())
                    .replace(state.plan().parts().get(index).file().toString(), name);
        } else if (failure != null) {
            problem = "This is a fault in Unravel, not in your data: " + failure;
        }
        return new Row(name, part.status(), part.trackCount(), problem);
    }

    private static final class RowCell extends ListCell<Row> {
        /** The cell's padding and the scroll bar. */
        private static final double MARGINS = 36;

        private final Label name = new Label();
        private final Label status = new Label();
        private final Text problem = new Text();
        private final VBox lines = new VBox(new HBox(8, name, status), problem);

        RowCell(ListView<Row> list) {
            problem.wrappingWidthProperty().bind(list.widthProperty().subtract(MARGINS));
            name.setMaxWidth(Double.MAX_VALUE);
            name.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
            HBox.setHgrow(name, Priority.ALWAYS);
            status.setMinWidth(USE_PREF_SIZE);
            problem.setStyle("-fx-fill: -color-fg-muted;");
            problem.getStyleClass().add("description");
            problem.managedProperty().bind(problem.visibleProperty());
            // Without a width of its own the cell follows the list's, and long text wraps.
            setPrefWidth(0);
            setStyle("-fx-cell-size: -1; -fx-padding: 4 8 4 8;");
        }

        @Override
        protected double computePrefHeight(double width) {
            double room = getListView().getWidth() - MARGINS;
            return 8 + Math.max(17, isEmpty() ? 0 : lines.prefHeight(room));
        }

        @Override
        protected void updateItem(@Nullable Row row, boolean empty) {
            super.updateItem(row, empty);
            setGraphic(row == null ? null : lines);
            if (row == null) {
                return;
            }
            name.setText(row.name());
            String tracks = row.trackCount() + (row.trackCount() == 1 ? " track" : " tracks");
            switch (row.status()) {
                case RUNNING -> status(row.trackCount() == 0 ? "solving…" : "solving… " + tracks, Styles.ACCENT);
                case DONE -> status(tracks, Styles.SUCCESS);
                case RESTORED -> status(tracks + ", from before", Styles.SUCCESS);
                case FAILED -> status("failed", Styles.DANGER);
                default -> status("waiting", Styles.TEXT_SUBTLE);
            }
            problem.setText(row.problem());
            problem.setVisible(!row.problem().isEmpty());
        }

        private void status(String text, String style) {
            status.setText(text);
            status.getStyleClass().setAll("label", style);
        }
    }
}
