package unravel.io.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import unravel.io.bytes.AtomicFile;
import unravel.support.InputException;
import unravel.support.Numbers;

/** A table that gains columns as rows need them, so that projects with different units can share it. */
final class CsvTable {
    private static final int DIGITS = 7;

    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final Set<String> textColumns = new HashSet<>();
    private final List<Row> rows = new ArrayList<>();

    /** A cell that is not set stays empty. */
    final class Row {
        private final List<String> cells = new ArrayList<>();

        Row put(String column, String text) {
            textColumns.add(column);
            return set(column, text(text));
        }

        Row put(String column, double value) {
            return set(column, number(value));
        }

        private Row set(String column, String cell) {
            int index = declare(column);
            cells.addAll(Collections.nCopies(Math.max(0, index + 1 - cells.size()), ""));
            cells.set(index, cell);
            return this;
        }
    }

    CsvTable(String... first) {
        Arrays.stream(first).forEach(this::declare);
    }

    /** Makes sure that the column is there, even in a table without rows, and returns its place. */
    int declare(String column) {
        columns.putIfAbsent(column, columns.size());
        return columns.getOrDefault(column, 0);
    }

    Row addRow() {
        rows.add(new Row());
        return rows.get(rows.size() - 1);
    }

    /** NaN for an empty cell. */
    double[] numbers(String column) {
        Integer index = columns.get(column);
        if (index == null || textColumns.contains(column)) {
            List<String> choices = columns.keySet().stream()
                    .filter(name -> !textColumns.contains(name))
                    .toList();
            throw new InputException("The table has no column of numbers named " + column + ", only "
                    + String.join(", ", choices) + ".");
        }
        return rows.stream()
                .map(row -> index < row.cells.size() ? row.cells.get(index) : "")
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }

    void write(Path file) {
        StringBuilder csv = new StringBuilder(String.join(",", columns.keySet())).append('\n');
        for (Row row : rows) {
            csv.append(String.join(",", row.cells))
                    .append(",".repeat(columns.size() - row.cells.size()))
                    .append('\n');
        }
        AtomicFile.writeText(file, csv.toString());
    }

    /** Empty when it is not known. */
    static String number(double value) {
        return Double.isFinite(value) ? Numbers.format(value, DIGITS) : "";
    }

    /** Quoted where needed. An apostrophe keeps a spreadsheet from taking the text for a formula. */
    static String text(String text) {
        String inert = text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
        return inert.matches("(?s).*[\",;\\t\\r\\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
