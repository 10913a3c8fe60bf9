package unravel.solver.energy;

import java.util.Arrays;
import unravel.imaging.Convolution;
import unravel.support.Workers;

/**
 * Where and when tissue comes through the clutter filter, as it does while it moves fastest. What is left of it is
 * speckle that lasts for many frames, and curves would thread that. So it is measured, and counts as noise.
 *
 * @param excess for each run of frames and each pixel, the power that lasts, as a share of the noise's
 */
public record Leaks(float[][] excess) {
    private static final int RUN = 16;
    private static final int PAIRS = 7;
    private static final int RUNS_PER_TASK = 5;
    /** In PSF widths. */
    private static final double DETAIL = 4;
    /** A product that is so many times the noise's power is a missed source, and has half the say. */
    private static final float OUTLIER = 30;

    private static final double LONG_MEMORY = 1.2;
    /** What noise alone gives by chance. */
    private static final float NEGLIGIBLE = 0.1f;
    /** Unlike noise, a leak does not average out from frame to frame. */
    private static final float CAUTION = 30;

    /** Told of the frames whose weights have changed. */
    public interface Listener {
        void changed(int firstFrame, int lastFrame);
    }

    public static Leaks of(Residual residual, Workers workers) {
        float[][] powers = new float[(residual.frameCount() + RUN - 1) / RUN][];
        float[] inside = inside(residual);
        workers.forEach((powers.length + RUNS_PER_TASK - 1) / RUNS_PER_TASK, task -> {
            MatchedFilter filter = new MatchedFilter(residual);
            Convolution blur = residual.newBlur(DETAIL);
            float[][] responses = new float[4][inside.length];
            for (int run = task * RUNS_PER_TASK; run < Math.min(powers.length, (task + 1) * RUNS_PER_TASK); run++) {
                int first = Math.max(0, Math.min(run * RUN + (RUN - PAIRS) / 2, residual.frameCount() - 1 - PAIRS));
                powers[run] = lastingPower(
                        filter, blur, responses, first, Math.min(residual.frameCount() - 1, first + PAIRS), inside);
            }
        });
        // Noise that lasts everywhere and always is in a track's price already.
        double memory = residual.scales().memory();
        float usual = NEGLIGIBLE + (memory < LONG_MEMORY ? 0 : (float) Math.sqrt((memory - 1) / (memory + 1)));
        float[][] excess = new float[powers.length][powers[0].length];
        for (int run = 0; run < powers.length; run++) {
            float[] before = powers[Math.max(0, run - 1)];
            float[] after = powers[Math.min(powers.length - 1, run + 1)];
            for (int pixel = 0; pixel < before.length; pixel++) {
                float power = (before[pixel] + 2 * powers[run][pixel] + after[pixel]) / 4;
                excess[run][pixel] = Math.max(0, power - usual);
            }
        }
        return new Leaks(excess);
    }

    /** What the blurs of {@link #lastingPower} make of a power of 1 in every product, which is less near the border. */
    private static float[] inside(Residual residual) {
        Convolution blur = residual.newBlur(DETAIL);
        float[] inside = new float[residual.width() * residual.height()];
        Arrays.fill(inside, (float) PAIRS * residual.parts());
        return blur.apply(blur.apply(blur.apply(inside)));
    }

    /** What the matched filter's responses in consecutive frames have in common, whatever its Doppler shift. */
    private static float[] lastingPower(
            MatchedFilter filter, Convolution blur, float[][] responses, int first, int last, float[] inside) {
        float[] re = new float[inside.length];
        float[] im = new float[inside.length];
        for (int frame = first; frame <= last; frame++) {
            int now = 2 * (frame % 2);
            filter.apply(frame, responses[now], responses[now + 1]);
            if (frame > first) {
                addProducts(responses[now], responses[now + 1], responses[2 - now], responses[3 - now], re, im);
            }
        }
        blur.apply(re, re);
        blur.apply(im, im);
        MatchedFilter.toMagnitudes(re, im);
        // The Doppler shift is the same only nearby, but the power is so over a wider area.
        blur.apply(re, re);
        blur.apply(re, re);
        for (int pixel = 0; pixel < re.length; pixel++) {
            re[pixel] /= inside[pixel];
        }
        return re;
    }

    private static void addProducts(
            float[] nowRe, float[] nowIm, float[] lastRe, float[] lastIm, float[] re, float[] im) {
        // In two loops, since Java vectorises only short ones. The last frame is not needed again.
        for (int pixel = 0; pixel < re.length; pixel++) {
            float along = nowRe[pixel] * lastRe[pixel] + nowIm[pixel] * lastIm[pixel];
            lastIm[pixel] = nowIm[pixel] * lastRe[pixel] - nowRe[pixel] * lastIm[pixel];
            lastRe[pixel] = along;
        }
        for (int pixel = 0; pixel < re.length; pixel++) {
            float say = OUTLIER / (OUTLIER + Math.abs(lastRe[pixel]) + Math.abs(lastIm[pixel]));
            re[pixel] += say * lastRe[pixel];
            im[pixel] += say * lastIm[pixel];
        }
    }

    /** Lowers the residual's weights. */
    public void discount(Residual residual, Listener listener) {
        for (int run = 0; run < excess.length; run++) {
            if (count(excess[run]) == 0) {
                continue;
            }
            float[] more = residual.layout().spread(excess[run]);
            int last = Math.min(residual.frameCount(), (run + 1) * RUN) - 1;
            for (int frame = run * RUN; frame <= last; frame++) {
                float[] weights = residual.weights(frame);
                for (int i = 0; i < weights.length; i++) {
                    weights[i] /= 1 + CAUTION * more[i];
                }
            }
            listener.changed(run * RUN, last);
        }
    }

    /** The share of all pixels whose weight is halved at least. */
    public double share() {
        return Arrays.stream(excess).mapToInt(Leaks::count).sum() / ((double) excess.length * excess[0].length);
    }

    private static int count(float[] excess) {
        int count = 0;
        for (float value : excess) {
            count += CAUTION * value > 1 ? 1 : 0;
        }
        return count;
    }
}
