package unravel.ui.results;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javafx.beans.InvalidationListener;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import unravel.analysis.Feature;
import unravel.analysis.Units;
import unravel.curve.Track;
import unravel.support.Numbers;
import unravel.ui.kit.Card;
import unravel.ui.kit.Observables;
import unravel.ui.kit.Widgets;
import unravel.ui.kit.Words;
import unravel.ui.model.WindowContext;

/** The shown tracks, one to a row. Its selection is the window's. */
final class TrackTable {
    private static final int DIGITS = 4;
    private static final int SAMPLED_ROWS = 20;

    private record Column(TableColumn<Track, String> view, ToDoubleFunction<Track> value) {}

    private final WindowContext context;
    private final TableView<Track> table = new TableView<>();
    private final List<Column> columns = new ArrayList<>();
    private final Map<Feature, TableColumn<Track, String>> featureColumns = new EnumMap<>(Feature.class);
    private final TableColumn<Track, String> blockColumn;
    private final Label title = Card.title("");
    private final Label notice = Widgets.notice();
    private final ObservableValue<Boolean> onShow = Observables.onShow(table);
    private final Card card;
    private Units units;

    TrackTable(WindowContext context, Removals removals) {
        this.context = context;
        units = context.document.field().units();
        addColumn("Track", 75, Track::id);
        blockColumn = addColumn("Block", 75, Track::block);
        addColumn("First\nframe", 75, Track::firstFrame);
        for (Feature feature : Feature.values()) {
            featureColumns.put(feature, addColumn("", 105, track -> feature.of(track, units) * feature.scale(units)));
        }
        table.setId("track-table");
        table.getStyleClass().addAll(Styles.DENSE, Styles.STRIPED, Tweaks.EDGE_TO_EDGE);
        table.setFixedCellSize(24);
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        table.setPlaceholder(notice);

        table.getSortOrder().addListener((InvalidationListener) changed -> fill());
        table.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.DELETE || event.getCode() == KeyCode.BACK_SPACE) {
                removals.removeSelected();
                event.consume();
            }
        });
        // The table's own sort would compare the cells' text.
        table.setSortPolicy(view -> true);
        Button remove = Widgets.button(
                "remove-tracks", "Remove", "Remove the selected tracks (Delete)", removals::removeSelected);
        Button undo =
                Widgets.button("undo-removal", "Undo", "Put back the tracks that were removed last", removals::undo);
        remove.disableProperty().bind(removals.canRemove.not());
        undo.disableProperty().bind(removals.canUndo.not());
        card = new Card(title, table, remove, undo);
        Observables.afterChanges(this::fill, context.document.shownTracks(), context.document.features(), onShow);
        RowSelection selection = RowSelection.attach(table, context.viewing);
        Observables.afterChanges(selection::revealChoiceFromElsewhere, onShow);
    }

    Node node() {
        return card;
    }

    private TableColumn<Track, String> addColumn(String heading, double width, ToDoubleFunction<Track> value) {
        TableColumn<Track, String> view = new TableColumn<>(heading);
        view.setCellValueFactory(cell -> new ReadOnlyStringWrapper(text(value.applyAsDouble(cell.getValue()), value)));
        view.setPrefWidth(width);
        view.setReorderable(false);
        view.getStyleClass().add(Tweaks.ALIGN_RIGHT);
        view.sortTypeProperty().addListener((type, before, now) -> fill());
        columns.add(new Column(view, value));
        table.getColumns().add(view);
        return view;
    }

    /** A column's numbers have the decimals that suit its first rows, so that their points line up. */
    private String text(double number, ToDoubleFunction<Track> column) {
        double[] sample = context.document.shownTracks().get().stream()
                .limit(SAMPLED_ROWS)
                .mapToDouble(column)
                .map(Math::abs)
                .toArray();
        double largest = Arrays.stream(sample).max().orElse(0);
        if (largest < 1e-4 || largest > 1e9 || Arrays.stream(sample).allMatch(value -> value == Math.rint(value))) {
            return Numbers.format(number, DIGITS);
        }
        return Numbers.fixed(number, Math.max(0, DIGITS - 1 - (int) Math.floor(Math.log10(largest))));
    }

    private void fill() {
        if (!onShow.getValue()) {
            return;
        }
        units = context.document.field().units();
        featureColumns.forEach(
                (feature, column) -> column.setText(feature.heading(units).replace(" ", "\n")));
        List<Track> tracks = context.document.shownTracks().get();
        int removed = context.document.analysis().get().removedIds().size();
        title.setText(
                tracks.isEmpty()
                        ? "Tracks"
                        : Words.tracks(tracks.size()) + (removed > 0 ? ", " + removed + " removed" : ""));
        notice.setText(context.document.whyNoTracks());
        blockColumn.setVisible(tracks.stream().anyMatch(track -> track.block() > 0));

        table.getItems().setAll(sorted(tracks));
        table.refresh();
    }

    private List<Track> sorted(List<Track> tracks) {
        Comparator<Integer> order = Comparator.comparingInt(index -> 0);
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
}
