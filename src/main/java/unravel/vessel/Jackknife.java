package unravel.vessel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Standard errors for any statistic of sums over tracks. The tracks are dealt into batches, and the statistic is taken
 * again without each batch in turn. A track's frames stay together, since they are not independent.
 */
public final class Jackknife {
    private static final int MOST_BATCHES = 20;

    private final double[][] batches;

    public Jackknife(int tracks, int sums) {
        batches = new double[Math.max(1, Math.min(MOST_BATCHES, tracks))][sums];
    }

    /** The sums to which the track of that index adds. */
    public double[] sumsFor(int track) {
        return batches[track % batches.length];
    }

    public double[] total() {
        double[] total = new double[batches[0].length];
        for (double[] batch : batches) {
            for (int i = 0; i < total.length; i++) {
                total[i] += batch[i];
            }
        }
        return total;
    }

    /** The total less each batch. */
    public List<double[]> replicates() {
        double[] total = total();
        List<double[]> replicates = new ArrayList<>();
        for (double[] batch : batches) {
            double[] rest = total.clone();
            for (int i = 0; i < rest.length; i++) {
                rest[i] -= batch[i];
            }
            replicates.add(rest);
        }
        return replicates;
    }

    public Estimate estimate(ToDoubleFunction<double[]> statistic) {
        return new Estimate(statistic.applyAsDouble(total()), error(replicates(), statistic));
    }

    /** From results that each lack one batch; NaN from fewer than two. */
    public static <T> double error(List<T> replicates, ToDoubleFunction<T> statistic) {
        double[] values = replicates.stream().mapToDouble(statistic).toArray();
        double mean = 0;
        for (double value : values) {
            mean += value / values.length;
        }
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        return values.length < 2 ? Double.NaN : Math.sqrt(squares * (values.length - 1) / values.length);
    }
}
