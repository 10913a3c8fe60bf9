package unravel.io.open;

import java.util.Arrays;
import java.util.stream.IntStream;
import unravel.support.Quantiles;

/**
 * Time stamps placed on an even grid, on which a lost frame leaves an empty slot.
 *
 * @param places each stamp's slot, rising from 0
 * @param interval from one slot to the next, in the stamps' unit
 * @param uneven the stamps stray from the grid by more than half an interval
 */
record Slots(long[] places, double interval, boolean uneven) {
    // A computer stamps a frame when it gets it, which can be late. The next few frames then catch up.
    private static final int FRAMES_TO_CATCH_UP = 8;

    /** Whether the stamps are known and tell the frames apart. */
    static boolean areUsable(double[] stamps) {
        double[] steps = steps(stamps);
        return steps.length > 0
                && Arrays.stream(steps).allMatch(step -> step >= 0 && Double.isFinite(step))
                && Quantiles.of(steps, 0.25) > 0;
    }

    /** The usual step, unmoved by gaps and by stamps that are rounded. */
    static double usualStep(double[] stamps) {
        double[] steps = steps(stamps);
        Arrays.sort(steps);
        double median = steps[(steps.length - 1) / 2];
        return Arrays.stream(steps)
                .filter(step -> step > 0.4 * median && step < 1.6 * median)
                .average()
                .orElse(median);
    }

    /** For frame numbers, whose least step is one frame. */
    static Slots ofNumbers(double[] numbers) {
        double step =
                Arrays.stream(steps(numbers)).filter(each -> each > 0).min().orElse(1);
        long[] places = new long[numbers.length];
        for (int i = 1; i < numbers.length; i++) {
            places[i] = places[i - 1] + Math.max(1, Math.round((numbers[i] - numbers[i - 1]) / step));
        }
        return new Slots(places, step, false);
    }

    /** For the stamps of an acquisition. A gap is a delay that the following frames do not catch up on. */
    static Slots of(double[] stamps) {
        double step = usualStep(stamps);
        long[] places = new long[stamps.length];
        for (int i = 1; i < stamps.length; i++) {
            double delay = leastDelay(stamps, i, step) - leastDelay(stamps, i - 1, step);
            boolean gap = stamps[i] - stamps[i - 1] > 1.5 * step && delay > 0.6 * step;
            places[i] = places[i - 1] + 1 + (gap ? (long) Math.min(1e9, Math.rint(delay / step)) : 0);
        }
        return fitted(stamps, places, 0);
    }

    /** For stamps that are rounded to the ticks of a display, whose rate may differ from the acquisition's. Repeats more often come from that than gaps in the stamps do, so fewer of them are evidence. */
    static Slots ofTicks(double[] stamps, double tick, boolean repeats) {
        int[] steps = Arrays.stream(steps(stamps))
                .mapToInt(step -> (int) Math.round(step / tick))
                .toArray();
        if (!Repeats.isRoundedRate(steps, repeats ? 2 : 3)) {
            return of(stamps);
        }
        int longer = Repeats.commonerPair(steps) + 1;
        double mean =
                Arrays.stream(steps).filter(step -> step <= longer).average().orElse(longer);
        long[] places = new long[stamps.length];
        for (int i = 0; i < steps.length; i++) {
            if (steps[i] <= longer) {
                places[i + 1] = places[i] + 1;
            } else {
                // Either end of a gap is rounded, which the frames around it average out.
                double ticks = steps[i] + drift(steps, i, -1, longer, mean) + drift(steps, i, 1, longer, mean);
                places[i + 1] = places[i] + Math.max(1, Math.round(ticks / mean));
            }
        }
        return fitted(stamps, places, tick);
    }

    /** How many ticks further from a gap the frames on one side of it lie, on average, than a steady rate has them. */
    private static double drift(int[] steps, int gap, int side, int longer, double mean) {
        double offset = 0;
        double sum = 0;
        int count = 1;
        for (int i = gap + side; i >= 0 && i < steps.length && steps[i] <= longer && count < 20; i += side, count++) {
            offset += steps[i] - mean;
            sum += offset;
        }
        return sum / count;
    }

    /** Fits a line to stamps against places. */
    private static Slots fitted(double[] stamps, long[] places, double rounding) {
        double meanPlace = Arrays.stream(places).average().orElse(0);
        double meanStamp = Arrays.stream(stamps).average().orElse(0);
        double covariance = 0;
        double variance = 0;
        for (int i = 0; i < stamps.length; i++) {
            double offset = (double) places[i] - meanPlace;
            covariance += offset * (stamps[i] - meanStamp);
            variance += offset * offset;
        }
        double interval = covariance / variance;
        double[] misfits = IntStream.range(0, stamps.length)
                .mapToDouble(i -> Math.abs(stamps[i] - meanStamp - ((double) places[i] - meanPlace) * interval))
                .toArray();
        return new Slots(places, interval, Quantiles.of(misfits, 0.75) > (interval + rounding) / 2);
    }

    private static double leastDelay(double[] stamps, int first, double step) {
        return IntStream.range(first, Math.min(stamps.length, first + FRAMES_TO_CATCH_UP))
                .mapToDouble(i -> stamps[i] - i * step)
                .min()
                .orElse(0);
    }

    private static double[] steps(double[] stamps) {
        return IntStream.range(1, stamps.length)
                .mapToDouble(i -> stamps[i] - stamps[i - 1])
                .toArray();
    }
}
