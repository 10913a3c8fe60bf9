package unravel.ui.controls;

import java.util.Locale;
import java.util.function.Function;
import javafx.scene.control.Hyperlink;
import org.jspecify.annotations.Nullable;
import unravel.settings.Selection;
import unravel.settings.Settings;
import unravel.support.InputException;
import unravel.ui.kit.NumberField;
import unravel.ui.model.Recording;

/** The columns, rows and frames to solve. */
public final class SelectionControls {
    /** From first to last, both included. */
    private record Range(int first, int last) {
        int count() {
            return last - first + 1;
        }
    }

    private enum Axis {
        COLUMNS,
        ROWS,
        FRAMES
    }

    private final SettingsForm controls;

    private SelectionControls(SettingsForm controls) {
        this.controls = controls;
    }

    public static void addTo(SettingsForm controls) {
        SelectionControls section = new SelectionControls(controls);
        Hyperlink whole = new Hyperlink("Use all");
        whole.setId("whole-stack");
        whole.setOnAction(event -> controls.edit(now -> now.withSelection(Selection.ALL)));
        controls.refresh(() -> whole.setVisible(!controls.settings().selection().equals(Selection.ALL)));
        controls.fold("Part to solve", Settings::selection, whole);
        String region = "The first and the last. The crop tool above the frames drags out a region.";
        section.row(Axis.COLUMNS, "Columns", region);
        section.row(Axis.ROWS, "Rows", region);
        section.row(Axis.FRAMES, "Frames", "The first and the last. Tune on a few frames, then run them all.");
    }

    private void row(Axis axis, String name, String explanation) {
        String id = name.toLowerCase(Locale.ROOT);
        controls.form().row(name, explanation, end(id + "-first", axis, true), end(id + "-last", axis, false));
    }

    private NumberField end(String id, Axis axis, boolean first) {
        Function<Range, Integer> end = first ? Range::first : Range::last;
        return controls.number(id, (now, typed) -> with(now, axis, first, NumberField.whole(typed)), field -> {
            int limit = end.apply(whole(axis));
            int chosen = end.apply(chosen(controls.settings().selection(), axis));
            field.show(chosen == limit ? null : chosen);
            field.suggest(limit, "");
        });
    }

    private Settings with(Settings settings, Axis axis, boolean first, @Nullable Integer typed) {
        Selection selection = settings.selection();
        Range whole = whole(axis);
        Range old = chosen(selection, axis);
        Range range = first
                ? new Range(typed == null ? whole.first() : typed, old.last())
                : new Range(old.first(), typed == null ? whole.last() : typed);
        if (range.first() < 0 || range.last() > whole.last() || range.count() < 2) {
            throw new InputException(
                    "The range must lie within 0 to " + whole.last() + ", with its first before its last.");
        }
        if (axis == Axis.FRAMES) {
            return settings.withSelection(new Selection(
                    selection.region(),
                    range.equals(whole) ? null : new Selection.Frames(range.first(), range.last())));
        }
        Range columns = axis == Axis.COLUMNS ? range : chosen(selection, Axis.COLUMNS);
        Range rows = axis == Axis.ROWS ? range : chosen(selection, Axis.ROWS);
        boolean all = columns.equals(whole(Axis.COLUMNS)) && rows.equals(whole(Axis.ROWS));
        return settings.withSelection(new Selection(
                all ? null : new Selection.Region(columns.first(), rows.first(), columns.count(), rows.count()),
                selection.frames()));
    }

    private Range whole(Axis axis) {
        Recording open = controls.context().recording();
        if (open == null) {
            return new Range(0, 0);
        }
        return new Range(
                0,
                switch (axis) {
                    case COLUMNS -> open.width() - 1;
                    case ROWS -> open.height() - 1;
                    case FRAMES -> open.frameCount() - 1;
                });
    }

    private Range chosen(Selection selection, Axis axis) {
        Selection.Region region = selection.region();
        Selection.Frames frames = selection.frames();
        int last = whole(axis).last();
        if (axis == Axis.FRAMES) {
            return frames == null ? whole(axis) : new Range(frames.first(), Math.min(last, frames.last()));
        }
        if (region == null) {
            return whole(axis);
        }
        return axis == Axis.COLUMNS
                ? new Range(region.x(), Math.min(last, region.x() + region.width() - 1))
                : new Range(region.y(), Math.min(last, region.y() + region.height() - 1));
    }
}
