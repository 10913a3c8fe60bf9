package unravel.ui.results;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.InvalidationListener;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import unravel.analysis.Feature;
import unravel.analysis.Units;
import unravel.curve.Track;
import unravel.support.Numbers;
import unravel.ui.Card;
import unravel.ui.Observables;
import unravel.ui.Words;
import unravel.ui.Workspace;

/** The shown tracks, one to a row. Its selection is the workspace's. */
final class TrackTable {
    private static final int DIGITS = 4;

    private record Column(TableColumn<Track, String> view, ToDoubleFunction<Track> value) {}

    private final Study study;
    private final TableView<Track> table = new TableView<>();
    private final List<Column> columns = new ArrayList<>();
    private final Map<Feature, TableColumn<Track, String>> featureColumns = new EnumMap<>(Feature.class);
    private final TableColumn<Track, String> blockColumn;
    private final Label title = Card.title("");
    private final Label notice = Widgets.notice();
    private final ObservableValue<Boolean> onShow = Observables.onShow(table);
    private final Card card;
    private Units units;
    /** The table is following the workspace, or the other way round; neither may answer. */
    private boolean following;

    TrackTable(Study study) {
        this.study = study;
        Workspace workspace = study.workspace;
        units = study.field().units();
        addColumn("Track", 60, Track::id);
        blockColumn = addColumn("Block", 60, Track::block);
        addColumn("First frame", 90, Track::firstFrame);
        for (Feature feature : Feature.values()) {
            featureColumns.put(feature, addColumn("", 125, track -> feature.of(track, units) * feature.scale(units)));
        }
        table.setId("track-table");
        table.getStyleClass().addAll(Styles.DENSE, Styles.STRIPED, Tweaks.EDGE_TO_EDGE);
        table.setFixedCellSize(24);
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        table.setPlaceholder(notice);
        table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        table.getSelectionModel().getSelectedIndices().addListener((InvalidationListener) changed -> shareSelection());
        table.getSortOrder().addListener((InvalidationListener) changed -> fill());
        table.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.DELETE || event.getCode() == KeyCode.BACK_SPACE) {
                study.removals.removeSelected();
                event.consume();
            }
        });
        // The table's own sort works out two features for every comparison, and is slow to restore a selection.
        table.setOnSort(event -> event.consume());
        Button remove = Widgets.button(
                "remove-tracks", "Remove", "Remove the selected tracks (Delete)", study.removals::removeSelected);
        Button undo = Widgets.button(
                "undo-removal", "Undo", "Put back the tracks that were removed last", study.removals::undo);
        remove.disableProperty().bind(study.removals.canRemove.not());
        undo.disableProperty().bind(study.removals.canUndo.not());
        card = new Card(title, table, remove, undo);
        Observables.afterChanges(this::fill, workspace.shownTracks(), study.features, onShow);
        workspace.selectedIds().addListener((ids, before, now) -> {
            if (!following && onShow.getValue()) {
                followSelection(true);
            }
        });
    }

    Node node() {
        return card;
    }

    private TableColumn<Track, String> addColumn(String heading, double width, ToDoubleFunction<Track> value) {
        TableColumn<Track, String> view = new TableColumn<>(heading);
        view.setCellValueFactory(
                cell -> new ReadOnlyStringWrapper(Numbers.format(value.applyAsDouble(cell.getValue()), DIGITS)));
        view.setPrefWidth(width);
        view.setReorderable(false);
        view.getStyleClass().add(Tweaks.ALIGN_RIGHT);
        view.sortTypeProperty().addListener((type, before, now) -> fill());
        columns.add(new Column(view, value));
        table.getColumns().add(view);
        return view;
    }

    private void fill() {
        if (!onShow.getValue()) {
            return;
        }
        units = study.field().units();
        featureColumns.forEach((feature, column) -> column.setText(feature.heading(units)));
        List<Track> tracks = study.shown();
        int removed = study.analysis.get().removedIds().size();
        title.setText(
                tracks.isEmpty()
                        ? "Tracks"
                        : Words.tracks(tracks.size()) + (removed > 0 ? ", " + removed + " removed" : ""));
        notice.setText(Widgets.whyNoTracks(study));
        blockColumn.setVisible(tracks.stream().anyMatch(track -> track.block() > 0));
        following = true;
        table.getSelectionModel().clearSelection();
        table.getItems().setAll(sorted(tracks));
        table.refresh();
        followSelection(false);
    }

    private List<Track> sorted(List<Track> tracks) {
        Comparator<Integer> order = (one, other) -> 0;
        for (TableColumn<Track, ?> key : table.getSortOrder()) {
            Column column = columns.get(table.getColumns().indexOf(key));
            double sign = column.view.getSortType() == TableColumn.SortType.DESCENDING ? -1 : 1;
            double[] values = tracks.stream().mapToDouble(column.value).toArray();
            order = order.thenComparingDouble(index -> sign * values[index]);
        }
        return IntStream.range(0, tracks.size())
                .boxed()
                .sorted(order)
                .map(tracks::get)
                .toList();
    }

    private void followSelection(boolean scroll) {
        Set<Integer> ids = study.workspace.selectedIds().get();
        List<Track> rows = table.getItems();
        int[] selected = IntStream.range(0, ids.isEmpty() ? 0 : rows.size())
                .filter(row -> ids.contains(rows.get(row).id()))
                .toArray();
        following = true;
        table.getSelectionModel().clearSelection();
        if (selected.length > 0) {
            table.getSelectionModel().selectIndices(selected[0], Arrays.copyOfRange(selected, 1, selected.length));
            if (scroll) {
                table.scrollTo(Math.max(0, selected[0] - 3));
            }
        }
        following = false;
    }

    private void shareSelection() {
        if (!following) {
            following = true;
            study.workspace
                    .selectedIds()
                    .set(table.getSelectionModel().getSelectedCells().stream()
                            .map(cell -> table.getItems().get(cell.getRow()).id())
                            .collect(Collectors.toUnmodifiableSet()));
            following = false;
        }
    }
}
