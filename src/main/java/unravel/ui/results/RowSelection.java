package unravel.ui.results;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.InvalidationListener;
import javafx.beans.WeakInvalidationListener;
import javafx.css.PseudoClass;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import unravel.curve.Track;
import unravel.ui.model.Viewing;

/**
 * Makes a table's rows show and change the window's selection. It stands in for JavaFX's selection model, whose
 * time grows with the square of the selection, and which freezes the window after "select all" in a large result.
 */
final class RowSelection {
    private static final PseudoClass PICKED = PseudoClass.getPseudoClass("picked");
    private static final int PAGE = 15;

    private final TableView<Track> table;
    private final Viewing viewing;
    /** The ids of the tracks that a range starts from and that the arrow keys go on from. */
    private int anchor = -1;

    private int cursor = -1;
    private boolean choosing;

    private RowSelection(TableView<Track> table, Viewing viewing) {
        this.table = table;
        this.viewing = viewing;
    }

    static RowSelection attach(TableView<Track> table, Viewing viewing) {
        RowSelection selection = new RowSelection(table, viewing);
        table.setSelectionModel(null);
        table.setRowFactory(view -> selection.new Row());
        table.addEventFilter(KeyEvent.KEY_PRESSED, selection::press);
        viewing.selectedIds.addListener((ids, before, now) -> selection.revealChoiceFromElsewhere());
        return selection;
    }

    void revealChoiceFromElsewhere() {
        Set<Integer> ids = viewing.selectedIds.get();
        if (!choosing && !ids.isEmpty()) {
            List<Track> rows = table.getItems();
            IntStream.range(0, rows.size())
                    .filter(row -> ids.contains(rows.get(row).id()))
                    .findFirst()
                    .ifPresent(row -> {
                        anchor = rows.get(row).id();
                        cursor = anchor;
                        table.scrollTo(Math.max(0, row - 3));
                    });
        }
    }

    private void press(KeyEvent event) {
        int last = table.getItems().size() - 1;
        int now = rowOf(cursor);
        Integer next = switch (event.getCode()) {
            case UP -> now - 1;
            case DOWN -> now + 1;
            case PAGE_UP -> now - PAGE;
            case PAGE_DOWN -> now + PAGE;
            case HOME -> 0;
            case END -> last;
            default -> null;
        };
        if (last >= 0 && next != null) {
            int row = Math.max(0, Math.min(last, next));
            choose(row, event.isShiftDown(), false);
            if (table.lookup(".virtual-flow") instanceof VirtualFlow<?> flow) {
                flow.scrollTo(row);
            }
            event.consume();
        } else if (event.getCode() == KeyCode.A && event.isShortcutDown()) {
            select(table.getItems());
            event.consume();
        }
    }

    private void choose(int row, boolean extending, boolean toggling) {
        Track track = table.getItems().get(row);
        int from = extending ? rowOf(anchor) : -1;
        cursor = track.id();
        if (from >= 0) {
            select(table.getItems().subList(Math.min(from, row), Math.max(from, row) + 1));
        } else {
            anchor = cursor;
            asOwnChoice(() -> viewing.click(track, toggling));
        }
    }

    private void select(List<Track> tracks) {
        asOwnChoice(
                () -> viewing.selectedIds.set(tracks.stream().map(Track::id).collect(Collectors.toUnmodifiableSet())));
    }

    private void asOwnChoice(Runnable change) {
        choosing = true;
        change.run();
        choosing = false;
    }

    private int rowOf(int id) {
        List<Track> rows = table.getItems();
        return IntStream.range(0, rows.size())
                .filter(row -> rows.get(row).id() == id)
                .findFirst()
                .orElse(-1);
    }

    private final class Row extends TableRow<Track> {
        private final InvalidationListener follower = changed -> highlight();

        Row() {
            viewing.selectedIds.addListener(new WeakInvalidationListener(follower));
            addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
                if (!isEmpty()) {
                    table.requestFocus();
                    choose(getIndex(), event.isShiftDown(), event.isShortcutDown());
                }
            });
        }

        @Override
        protected void updateItem(@Nullable Track track, boolean empty) {
            super.updateItem(track, empty);
            highlight();
        }

        private void highlight() {
            Set<Integer> ids = viewing.selectedIds.get();
            pseudoClassStateChanged(
                    PICKED, getItem() != null && ids.contains(getItem().id()));
        }
    }
}
