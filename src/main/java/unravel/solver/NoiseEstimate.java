package unravel.solver;

import java.util.List;
import unravel.imaging.Footprint;
import unravel.support.Quantiles;

/**
 * The noise as a fit of the PSF meets it, in a residual's units.
 *
 * @param offset what remains of the background
 * @param spread the matched filter's standard deviation
 * @param memory how many frames the noise takes to forget itself
 */
record NoiseEstimate(double offset, double spread, double memory) {
    private static final int PIXELS = 200_000;
    private static final int STRIDE = 3;

    /** With sources still in the residual, only the side of the distribution away from them can be trusted. */
    static NoiseEstimate of(Residual residual, boolean crowded) {
        MatchedFilter filter = new MatchedFilter(residual);
        int pixels = residual.field().pixels();
        int pairs = Math.max(1, Math.min(residual.frameCount() / 2, Math.max(3, PIXELS / 2 / pixels)));
        float[] now = new float[pairs * (pixels / STRIDE + 1)];
        float[] next = new float[now.length];
        int count = 0;
        double sum = 0;
        for (int pair = 0; pair < pairs; pair++) {
            int frame = pair * (residual.frameCount() - 1) / pairs;
            float[] first = filter.realPart(frame).clone();
            float[] second = filter.realPart(Math.min(frame + 1, residual.frameCount() - 1));
            for (int pixel = pair % STRIDE; pixel < pixels; pixel += STRIDE) {
                if (residual.field().contains(pixel)) {
                    sum += residual.real(frame)[pixel];
                    now[count] = first[pixel];
                    next[count++] = second[pixel];
                }
            }
        }
        float[] sums = new float[count];
        float[] differences = new float[count];
        for (int i = 0; i < count; i++) {
            sums[i] = now[i] + next[i];
            differences[i] = now[i] - next[i];
        }
        double together = Math.pow(width(sums, count), 2);
        double apart = Math.pow(width(differences, count), 2);
        double correlation =
                crowded || apart == 0 ? 0 : Math.max(0, Math.min(0.8, (together - apart) / (together + apart)));
        // With a free phase only the magnitudes' correlation counts, which is the square of that.
        double kept = residual.isComplex() ? correlation * correlation : correlation;
        double spread = crowded && !residual.isComplex()
                ? (Quantiles.of(now, count, 0.3) - Quantiles.of(now, count, 0.03)) / 1.356
                : width(now, count);
        double offset = crowded || residual.isComplex() || count == 0 ? 0 : sum / count;
        return new NoiseEstimate(offset, spread, (1 + kept) / (1 - kept));
    }

    private static double width(float[] values, int count) {
        return (Quantiles.of(values, count, 0.75) - Quantiles.of(values, count, 0.25)) / 1.349;
    }

    /** What the sources leave unexplained in their own pixels, beyond the noise, as a share of their light. */
    static double misfit(Residual residual, List<List<Sighting>> tracks) {
        int middle = residual.frameCount() / 2;
        double ground = 0;
        for (float value : residual.real(middle)) {
            ground += value * value / residual.field().pixels();
        }
        Footprint footprint = residual.newFootprint();
        double excess = 0;
        double light = 0;
        for (List<Sighting> track : tracks) {
            for (int i = 0; i < track.size(); i += STRIDE) {
                Sighting sighting = track.get(i);
                float[] frame = residual.real(sighting.frame());
                footprint.place(sighting.x(), sighting.y());
                for (int row = 0; row < footprint.rows; row++) {
                    for (int column = 0; column < footprint.columns; column++) {
                        double weight = Math.abs(footprint.rowValues[row] * footprint.columnValues[column]);
                        double value = frame[(footprint.top + row) * residual.width() + footprint.left + column];
                        excess += weight * (value * value - ground) * (residual.isComplex() ? 2 : 1);
                        light += weight * Math.pow(weight * sighting.fittedMass(), 2);
                    }
                }
            }
        }
        return excess > 0 ? Math.sqrt(excess / light) : 0;
    }

    /** How much more sightings jump from frame to frame than the noise would make them; NaN with too few. */
    static double jitter(List<List<Sighting>> tracks) {
        float[] jumps = new float[2 * tracks.stream().mapToInt(List::size).sum()];
        int count = 0;
        for (List<Sighting> track : tracks) {
            for (int i = 1; i < track.size(); i++) {
                Sighting before = track.get(i - 1);
                Sighting after = track.get(i);
                if (before.alone() && after.alone()) {
                    double expected = Math.sqrt(before.variance() + after.variance());
                    jumps[count++] = (float) (Math.abs(after.dx() - before.dx()) / expected);
                    jumps[count++] = (float) (Math.abs(after.dy() - before.dy()) / expected);
                }
            }
        }
        return count < 20 ? Double.NaN : Quantiles.of(jumps, count, 0.6827);
    }
}
