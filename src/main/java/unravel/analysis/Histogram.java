package unravel.analysis;

import java.util.Arrays;

/** Counts in bins of equal width, the first of which starts at {@code low}. */
public record Histogram(double low, double binWidth, int[] counts) {

    /** Spans the finite values, in as many bins as suit their number. Whole numbers get bins of a whole width. */
    public static Histogram of(double[] values) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        boolean whole = true;
        for (double value : values) {
            if (Double.isFinite(value)) {
                least = Math.min(least, value);
                most = Math.max(most, value);
                whole &= value == Math.rint(value);
            }
        }
        if (least > most) {
            return new Histogram(0, 1, new int[1]);
        }
        int bins = (int) Math.max(8, Math.min(48, 2 * Math.sqrt(values.length)));
        // Values that differ only by rounding would otherwise get an axis that cannot be labelled.
        double span = Math.max(most - least, most == 0 && least == 0 ? 1 : 0.01 * Math.abs(most));
        double width = whole ? Math.ceil((most - least + 1) / bins) : span / bins;
        double low = whole ? least - 0.5 : (least + most - span) / 2;
        int[] counts = new int[whole ? (int) ((most - least) / width) + 1 : bins];
        for (double value : values) {
            if (Double.isFinite(value)) {
                counts[Math.max(0, Math.min(counts.length - 1, (int) ((value - low) / width)))]++;
            }
        }
        return new Histogram(low, width, counts);
    }

    public double high() {
        return low + binWidth * counts.length;
    }

    public double centre(int bin) {
        return low + binWidth * (bin + 0.5);
    }

    public int tallest() {
        return Arrays.stream(counts).max().orElse(0);
    }

    /** The same counts, with the values in another unit. */
    public Histogram scaled(double factor) {
        return new Histogram(low * factor, binWidth * factor, counts);
    }
}
