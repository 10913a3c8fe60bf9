package unravel.preprocess;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import unravel.preprocess.stage.Statistics;

/**
 * The noise of a camera that amplifies single photons far above its own: lone spikes of every height. A pixel's noise
 * does not depend on its neighbours', so the pixels among even neighbours are a fair sample of it, without any source.
 *
 * @param size its standard deviation
 */
record AmplifiedPhotons(double size, double skewness) {
    private static final int PROBES = 30_000;
    private static final int FEWEST = 2000;
    private static final double TAIL = 0.01;
    /** The upper tail over the lower: 1 for normal noise, and below 2 for magnitudes. */
    private static final double LOPSIDED = 3;

    /** Empty for any other noise. */
    static Optional<AmplifiedPhotons> in(float[][] frames, int width) {
        int inner = Math.max(0, frames[0].length - 2 * width - 2);
        int count = (int) Math.min(PROBES, (long) inner * frames.length);
        float[] excess = new float[count];
        float[] around = new float[count];
        float[] ring = new float[8];
        for (int probe = 0; probe < count; probe++) {
            long at = (long) probe * inner * frames.length / count;
            float[] frame = frames[(int) (at / inner)];
            int pixel = (int) (at % inner) + width + 1;
            for (int i = 0; i < ring.length; i++) {
                int step = i < 4 ? i : i + 1;
                ring[i] = frame[pixel + (step / 3 - 1) * width + step % 3 - 1];
            }
            Arrays.sort(ring);
            around[probe] = ring[7] - ring[0];
            excess[probe] = frame[pixel] - (ring[3] + ring[4]) / 2;
        }
        double level = Statistics.quantile(around, 0.5);
        for (int probe = 0; probe < count; probe++) {
            excess[probe] = around[probe] <= level ? excess[probe] : Float.NaN;
        }
        double[] at = Statistics.quantiles(excess, 1, TAIL, 0.5, 1 - TAIL);
        if (count < FEWEST || !(at[0] < at[1] && at[2] - at[1] > LOPSIDED * (at[1] - at[0]))) {
            return Optional.empty();
        }
        // A cosmic ray must not set the moments.
        DescriptiveStatistics moments = new DescriptiveStatistics(IntStream.range(0, count)
                .mapToDouble(probe -> Math.min(excess[probe], 3 * at[2]))
                .filter(Double::isFinite)
                .toArray());
        return Optional.of(new AmplifiedPhotons(moments.getStandardDeviation(), moments.getSkewness()));
    }
}
