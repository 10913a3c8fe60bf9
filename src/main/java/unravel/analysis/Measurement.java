package unravel.analysis;

import java.util.List;

/** The outcome of measuring tracks, in the units that are shown. */
public sealed interface Measurement permits LineProfile, RegionStatistics, RingCorrelation, Saturation {

    /** A number; NaN when the tracks do not decide it. The unit is empty for a count. */
    record Quantity(String name, double value, String unit) {}

    /** A column of the curve. The array is shared: do not write to it. */
    record Series(String name, String unit, double[] values) {
        public String heading() {
            return unit.isEmpty() ? name : name + " (" + unit + ")";
        }
    }

    List<Quantity> quantities();

    /** Columns of one length; the first is what the others depend on. */
    List<Series> curve();
}
