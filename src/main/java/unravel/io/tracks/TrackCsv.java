package unravel.io.tracks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.Refusal;
import unravel.support.Numbers;

/** Reads a table with a row for each track and frame, as Unravel, TrackMate, trackpy and napari write one. */
final class TrackCsv {
    private static final int LINES_SEARCHED = 30;
    /** TrackMate follows its headings with two rows of names and one of units. */
    private static final int FURTHER_HEADINGS = 3;

    private final CsvRows rows;
    private final TrackColumns columns;
    private final Map<String, Trail> trails = new LinkedHashMap<>();
    private @Nullable PositionUnit unit;
    private double plane = Double.NaN;
    private boolean decimalPoints;
    private boolean decimalCommas;

    private TrackCsv(CsvRows rows, TrackColumns columns) {
        this.rows = rows;
        this.columns = columns;
        unit = columns.unit();
    }

    static ForeignTracks.Content read(Path file) throws IOException {
        try (CsvRows rows = new CsvRows(file)) {
            for (String line = rows.nextLine(); line != null && rows.line() <= LINES_SEARCHED; line = rows.nextLine()) {
                for (char delimiter : new char[] {',', ';', '\t', '|'}) {
                    Optional<TrackColumns> columns = TrackColumns.of(CsvRows.split(line, delimiter));
                    if (columns.isPresent()) {
                        return new TrackCsv(rows, columns.get()).readRows(delimiter);
                    }
                }
            }
        }
        throw new Refusal("it is no table of tracks: that needs columns headed " + TrackColumns.NEEDED);
    }

    private ForeignTracks.Content readRows(char delimiter) throws IOException {
        int headings = 0;
        for (List<String> cells = rows.next(delimiter); cells != null; cells = rows.next(delimiter)) {
            if (cells.stream().allMatch(String::isEmpty) || cells.get(0).startsWith("#")) {
                continue;
            }
            if (cells.stream().skip(columns.count()).anyMatch(cell -> !cell.isEmpty())) {
                throw new Refusal("line " + rows.line() + " has more cells than there are headings");
            }
            boolean wordsOnly = trails.isEmpty()
                    && cells.stream().allMatch(cell -> Numbers.tryParse(cell).isEmpty());
            if (wordsOnly && headings++ < FURTHER_HEADINGS) {
                unit = unit != null ? unit : PositionUnit.named(cell(cells, columns.x()));
            } else {
                add(cells);
            }
        }
        return new ForeignTracks.Content(trails.values(), unit, columns.inSeconds());
    }

    private void add(List<String> cells) throws Refusal {
        double time =
                columns.inSeconds() ? number(cells, columns.time(), "time") : whole(cells, columns.time(), "frame");
        double x = number(cells, columns.x(), "position");
        double y = number(cells, columns.y(), "position");
        if (columns.third() >= 0) {
            double third = number(cells, columns.third(), "position");
            if (!Double.isNaN(plane) && third != plane) {
                throw new Refusal("its tracks are in three dimensions: keep only the two that the stack shows");
            }
            plane = third;
        }
        String name = cell(cells, columns.track());
        int block = columns.block() < 0 ? 0 : whole(cells, columns.block(), "block");
        // TrackMate also lists the spots that are in no track.
        if (!name.isEmpty() && !name.equalsIgnoreCase("none") && !name.equalsIgnoreCase("nan")) {
            trails.computeIfAbsent(block + " " + name, key -> new Trail(name, block))
                    .add(time, x, y);
        }
    }

    private int whole(List<String> cells, int column, String what) throws Refusal {
        String text = cell(cells, column);
        double value = Numbers.tryParse(text).orElse(Double.NaN);
        // 1.000 is a thousand to some, and one to others.
        if (value != (int) value || text.matches("[1-9]\\d{0,2}[.,]\\d{3}")) {
            throw new Refusal(
                    "the " + what + " in line " + rows.line() + ", \"" + text + "\", is not a plain whole number");
        }
        return (int) value;
    }

    private double number(List<String> cells, int column, String what) throws Refusal {
        String text = cell(cells, column);
        decimalPoints |= text.indexOf('.') >= 0;
        decimalCommas |= text.indexOf(',') >= 0;
        if (decimalPoints && decimalCommas) {
            throw new Refusal("its numbers have both points and commas, as in \"" + text + "\" in line " + rows.line()
                    + ": save it without separators of thousands");
        }
        return Numbers.tryParse(text)
                .orElseThrow(() ->
                        new Refusal("the " + what + " in line " + rows.line() + ", \"" + text + "\", is not a number"));
    }

    private static String cell(List<String> cells, int column) {
        return column < cells.size() ? cells.get(column) : "";
    }
}
