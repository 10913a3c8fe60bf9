package unravel.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A table that is also readable as plain text: labels on the left, then figures aligned on the right. */
final class MarkdownTable {
    private final int labelColumns;
    private final List<List<String>> rows = new ArrayList<>();

    MarkdownTable(int labelColumns, String... headings) {
        this.labelColumns = labelColumns;
        add(headings);
    }

    /** A dash stands for a figure with nothing to measure. */
    static String number(double value, int decimals) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    void add(String... cells) {
        rows.add(List.of(cells));
    }

    @Override
    public String toString() {
        int[] widths = new int[rows.get(0).size()];
        List<String> rule = new ArrayList<>();
        for (int column = 0; column < widths.length; column++) {
            for (List<String> row : rows) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
            rule.add("-".repeat(widths[column] - 1) + (column < labelColumns ? "-" : ":"));
        }
        StringBuilder text = new StringBuilder(line(rows.get(0), widths)).append(line(rule, widths));
        rows.subList(1, rows.size()).forEach(row -> text.append(line(row, widths)));
        return text.toString();
    }

    private String line(List<String> cells, int[] widths) {
        StringBuilder line = new StringBuilder("|");
        for (int column = 0; column < widths.length; column++) {
            String cell = cells.get(column);
            String padding = " ".repeat(widths[column] - cell.length());
            line.append(' ')
                    .append(column < labelColumns ? cell + padding : padding + cell)
                    .append(" |");
        }
        return line.append('\n').toString();
    }
}
