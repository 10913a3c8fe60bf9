package unravel.preprocess;

import java.util.stream.IntStream;
import unravel.imaging.Stack;
import unravel.support.Quantiles;

/** How much the background of each frame stands above the usual one, as with bleaching or a flickering lamp. */
final class Drift {
    private static final int PROBES = 1500;
    /** In units of the noise. Smaller drifts do no harm, and are mostly the sources' own coming and going. */
    private static final double NEGLIGIBLE = 0.25;

    private final double[] offset;
    private final double[] gain;
    private final double mean;

    private Drift(double[] offset, double[] gain, double mean) {
        this.offset = offset;
        this.gain = gain;
        this.mean = mean;
    }

    static Drift none(int frames) {
        return new Drift(new double[frames], new double[frames], 0);
    }

    /** Compares the darker and the brighter half of the background with their usual levels, frame by frame. */
    static Drift of(Stack stack, Field field, float[] background, double noise) {
        double split = Levels.median(background, field);
        double[] level = new double[2];
        double[][] excess = new double[2][];
        for (int half = 0; half < 2; half++) {
            int[] probes = probes(field, background, split, half == 1);
            for (int pixel : probes) {
                level[half] += background[pixel] / (double) probes.length;
            }
            excess[half] = probes.length == 0 ? excess[0] : excess(stack, field, background, probes);
            level[half] = probes.length == 0 ? level[0] : level[half];
        }
        Drift drift =
                new Drift(new double[stack.frameCount()], new double[stack.frameCount()], (level[0] + level[1]) / 2);
        double squares = 0;
        for (int frame = 0; frame < stack.frameCount(); frame++) {
            drift.offset[frame] = (excess[0][frame] + excess[1][frame]) / 2;
            drift.gain[frame] =
                    level[1] - level[0] > 2 * noise ? (excess[1][frame] - excess[0][frame]) / (level[1] - level[0]) : 0;
            squares += drift.offset[frame] * drift.offset[frame];
        }
        return Math.sqrt(squares / stack.frameCount()) > NEGLIGIBLE * noise ? drift : none(stack.frameCount());
    }

    float apply(int frame, float background) {
        return (float) (background + offset[frame] + gain[frame] * (background - mean));
    }

    private static int[] probes(Field field, float[] background, double split, boolean brighter) {
        int stride = (field.pixels() / PROBES) | 1;
        return IntStream.iterate(0, pixel -> pixel < field.pixels(), pixel -> pixel + stride)
                .filter(pixel -> field.contains(pixel) && (background[pixel] > split) == brighter)
                .toArray();
    }

    private static double[] excess(Stack stack, Field field, float[] background, int[] probes) {
        double[] excess = new double[stack.frameCount()];
        float[] values = new float[probes.length];
        for (int frame = 0; frame < excess.length; frame++) {
            int count = 0;
            for (int pixel : probes) {
                int at = (field.top() + pixel / field.width()) * stack.width() + field.left() + pixel % field.width();
                values[count] = stack.real()[frame][at] - background[pixel];
                count += Float.isNaN(values[count]) ? 0 : 1;
            }
            excess[frame] = Quantiles.of(values, count, 0.35);
        }
        double usual = 0;
        for (double value : excess) {
            usual += value / excess.length;
        }
        for (int frame = 0; frame < excess.length; frame++) {
            excess[frame] -= usual;
        }
        return excess;
    }
}
