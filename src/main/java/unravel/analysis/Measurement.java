package unravel.analysis;

import java.util.List;
import java.util.Set;
import unravel.support.Numbers;

/**
 * The outcome of measuring tracks, in the units that are shown. It describes its own numbers, chart and table, so the
 * window and the exports need no code for any one kind. {@link Measurable} lists the kinds.
 */
public interface Measurement {
    /**
     * A number; NaN when the tracks do not decide it. The unit is empty for a count.
     *
     * @param error its standard error; NaN when it has none
     */
    record Quantity(String name, double value, double error, String unit) {
        public Quantity(String name, double value, String unit) {
            this(name, value, Double.NaN, unit);
        }

        /** Such as "203 ± 7 µm": with an error, to the digit that the error leaves. */
        public String text() {
            if (!(error > 0 && Double.isFinite(error + value))) {
                return amount(value, unit);
            }
            int finest = 3 - (int) Math.floor(Math.log10(value == 0 ? error : Math.abs(value)));
            int decimals = Math.max(0, Math.min(finest, -(int) Math.floor(Math.log10(error / 2))));
            double shown = Math.max(error, Math.pow(10, -decimals));
            return (Numbers.fixed(value, decimals) + " ± " + Numbers.fixed(shown, decimals) + " " + unit).strip();
        }
    }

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
