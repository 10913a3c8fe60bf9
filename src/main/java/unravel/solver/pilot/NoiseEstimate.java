package unravel.solver.pilot;

import java.util.List;
import java.util.function.ToDoubleFunction;
import unravel.solver.energy.MatchedFilter;
import unravel.solver.energy.Residual;
import unravel.support.Quantiles;

/**
 * The noise as a fit of the PSF meets it, in a residual's units.
 *
 * @param offset what remains of the background
 * @param spread the matched filter's standard deviation
 * @param memory how many frames the noise takes to forget itself
 */
record NoiseEstimate(double offset, double spread, double memory) {
    /** The noise of magnitudes has a long upper tail, and is higher on a source than between sources. */
    static final double ENVELOPE_FACTOR = 1.45;

    private static final int PIXELS = 200_000;
    private static final int STRIDE = 3;

    /** Sources that were not found widen the matched filter's spread; they may count as this much more noise at most. */
    private static final double MOST_CONFUSION = 1.2;

    private static final double HIGHEST_CORRELATION = 0.8;

    /** Values of the same pixels in two consecutive frames. */
    private static final class Pairs {
        private final float[] first;
        private final float[] sums;
        private final float[] differences;
        private int count;

        Pairs(int capacity) {
            first = new float[capacity];
            sums = new float[capacity];
            differences = new float[capacity];
        }

        void add(float now, float next) {
            first[count] = now;
            sums[count] = now + next;
            differences[count++] = now - next;
        }

        double width(float[] values) {
            return (Quantiles.of(values, count, 0.75) - Quantiles.of(values, count, 0.25)) / 1.349;
        }

        double correlation() {
            double together = Math.pow(width(sums), 2);
            double apart = Math.pow(width(differences), 2);
            return apart == 0 ? 0 : Math.max(0, Math.min(HIGHEST_CORRELATION, (together - apart) / (together + apart)));
        }
    }

    /**
     * Sources are smooth and slow, so noise is measured on changes between frames, and its memory on steps between
     * pixels. Otherwise each source that is missed would raise the noise, and so cost further sources.
     *
     * @param crowded whether the sources are all still in the residual, so that only its lower tail is the noise's
     */
    static NoiseEstimate of(Residual residual, boolean crowded) {
        MatchedFilter filter = new MatchedFilter(residual);
        int pixels = residual.width() * residual.height();
        int samples = Math.max(1, Math.min(residual.frameCount() / 2, Math.max(3, PIXELS / 2 / pixels)));
        Pairs filtered = new Pairs(samples * (pixels / STRIDE + 1));
        Pairs steps = new Pairs(filtered.first.length);
        double sum = 0;
        double weight = 0;
        for (int sample = 0; sample < samples; sample++) {
            int frame = sample * (residual.frameCount() - 1) / samples;
            int next = Math.min(frame + 1, residual.frameCount() - 1);
            float[] first = filter.unweighted(frame).clone();
            float[] second = filter.unweighted(next);
            for (int pixel = 1 + sample % STRIDE; pixel < pixels - 1; pixel += STRIDE) {
                int at = residual.layout().index(pixel);
                if (isMeasured(residual.weights(frame), at) && isMeasured(residual.weights(next), at)) {
                    sum += residual.weights(frame)[at] * residual.part(0, frame)[at];
                    weight += residual.weights(frame)[at];
                    filtered.add(first[pixel], second[pixel]);
                    steps.add(bend(residual.part(0, frame), at), bend(residual.part(0, next), at));
                }
            }
        }
        double correlation = steps.correlation();
        double fresh = filtered.width(filtered.differences) / Math.sqrt(2 * (1 - correlation));
        double whole = crowded && !residual.isComplex()
                ? (Quantiles.of(filtered.first, filtered.count, 0.3)
                                - Quantiles.of(filtered.first, filtered.count, 0.03))
                        / 1.356
                : filtered.width(filtered.first);
        // With a free phase only the magnitudes' correlation counts, which is the square of that.
        double kept = residual.isComplex() ? correlation * correlation : correlation;
        double offset = crowded || residual.isComplex() || filtered.count == 0 ? 0 : sum / weight;
        return new NoiseEstimate(offset, Math.min(whole, MOST_CONFUSION * fresh), (1 + kept) / (1 - kept));
    }

    private static boolean isMeasured(float[] weights, int at) {
        return weights[at - 1] > 0 && weights[at] > 0 && weights[at + 1] > 0;
    }

    private static float bend(float[] frame, int pixel) {
        return frame[pixel - 1] - 2 * frame[pixel] + frame[pixel + 1];
    }

    /** How much more sightings jump from frame to frame than their variances say; NaN with too few. */
    static double jitter(List<List<Sighting>> tracks, ToDoubleFunction<Sighting> variance) {
        float[] jumps = new float[2 * tracks.stream().mapToInt(List::size).sum()];
        int count = 0;
        for (List<Sighting> track : tracks) {
            for (int i = 1; i < track.size(); i++) {
                Sighting before = track.get(i - 1);
                Sighting after = track.get(i);
                if (before.alone() && after.alone()) {
                    double expected = Math.sqrt(variance.applyAsDouble(before) + variance.applyAsDouble(after));
                    jumps[count++] = (float) (Math.abs(after.dx() - before.dx()) / expected);
                    jumps[count++] = (float) (Math.abs(after.dy() - before.dy()) / expected);
                }
            }
        }
        return count < 20 ? Double.NaN : Quantiles.of(jumps, count, 0.6827);
    }
}
