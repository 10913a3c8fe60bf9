package unravel.analysis;

import java.util.List;
import java.util.Set;
import unravel.support.Numbers;

/**
 * The outcome of measuring tracks, in the units that are shown. It describes its own numbers, chart and table, so the
 * window and the exports need no code for any one kind. {@link Measurable} lists the kinds.
 */
public interface Measurement {
    /** A number; NaN when the tracks do not decide it. The unit is empty for a count. */
    record Quantity(String name, double value, String unit) {}

    /** How a chart draws a series. */
    enum Style {
        LINE,
        /** A fit or a threshold. */
        DASHED,
        DOTS,
        /** Evenly spaced, as in a histogram. */
        BARS
    }

    /** A column of numbers, NaN where unknown. The array is shared: do not write to it. */
    record Series(String name, String unit, double[] values, Style style) {
        public Series(String name, String unit, double[] values) {
            this(name, unit, values, Style.LINE);
        }

        public String heading() {
            return unit.isEmpty() ? name : name + " (" + unit + ")";
        }
    }

    /** Such as "0.25 mm". */
    static String amount(double value, String unit) {
        return (Numbers.format(value, 3) + " " + unit).strip();
    }

    /** The answer in a few words, or why there is none. It stands above the chart. */
    String headline();

    List<Quantity> quantities();

    /**
     * The chart, as columns of one length, of which the first runs across. Neighbouring lines of one unit share a
     * panel; any other series gets its own. Empty when there is no chart.
     */
    List<Series> curve();

    /** Places along the chart's first column that get a dotted line. NaN is skipped. */
    default List<Double> marks() {
        return List.of();
    }

    /** Columns of one length, for a measurement of many things with a row for each. */
    default List<Series> table() {
        return List.of();
    }

    /** The ids of the tracks that a click on a row of the table selects. */
    default Set<Integer> tracksOfRow(int row) {
        return Set.of();
    }
}
