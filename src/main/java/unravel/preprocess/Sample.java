package unravel.preprocess;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Stack;
import unravel.preprocess.stage.Spread;
import unravel.preprocess.stage.Statistics;
import unravel.support.loops.Sums;

/**
 * Some frames, spread over a stack, cropped to its field and divided by {@code unit} so that their squares fit a float.
 * What was not measured is NaN.
 *
 * @param frames their numbers
 * @param next for each, the real part of the frame that follows it
 */
record Sample(Field field, double unit, int[] frames, float[][] real, float @Nullable [][] imaginary, float[][] next) {
    private static final int PIXELS = 400_000;
    private static final int FEWEST_FRAMES = 12;
    private static final int MOST_FRAMES = 100;

    static Sample of(Stack stack, Field field) {
        int[] found = Spread.measuredFrames(stack);
        int[] measured = found.length > 0 ? found : new int[] {0};
        int[] places = Spread.some(
                IntStream.range(0, measured.length).toArray(),
                Spread.count(field.pixels(), PIXELS, FEWEST_FRAMES, MOST_FRAMES));
        int[] frames = Arrays.stream(places).map(i -> measured[i]).toArray();
        int[] following = Arrays.stream(places)
                .map(i -> measured[i + 1 < measured.length ? i + 1 : Math.max(0, i - 1)])
                .toArray();
        float[] extremes = Statistics.extremes(
                Arrays.stream(frames).mapToObj(frame -> stack.real()[frame]).toArray(float[][]::new));
        double largest = Math.max(-extremes[0], extremes[1]);
        double unit = largest > 0 ? Math.scalb(1.0, Math.getExponent(largest)) : 1;
        float[][] imaginary = stack.imaginary();
        return new Sample(
                field,
                unit,
                frames,
                cropped(stack.real(), frames, stack.width(), field, unit),
                imaginary == null ? null : cropped(imaginary, frames, stack.width(), field, unit),
                cropped(stack.real(), following, stack.width(), field, unit));
    }

    /** Whether the values behave as magnitudes do: none is negative, and hardly any is cut off at 0. */
    boolean isPositive() {
        return Statistics.extremes(real)[0] >= 0 && Statistics.shareOf(0, real) < 0.015;
    }

    /** Whether most values are small whole numbers, as counts of photons are and no magnitudes worth fitting. */
    boolean isCounts() {
        return Statistics.quantile(real[0], 0.5) * unit < 7
                && IntStream.range(0, real[0].length).noneMatch(i -> real[0][i] * unit % 1 > 0);
    }

    /** The values, or their magnitudes when complex. */
    float[][] brightness() {
        float[][] imaginary = this.imaginary;
        if (imaginary == null) {
            return real;
        }
        float[][] magnitudes = new float[real.length][];
        Arrays.setAll(magnitudes, frame -> Statistics.magnitudes(real[frame], imaginary[frame]));
        return magnitudes;
    }

    /** How the real part of one of the frames changes to the next. */
    float[] change(int index) {
        return Statistics.difference(next[index], real[index]);
    }

    /** With 0 for NaN. Frames without any are shared. */
    static float[][] filled(float[][] frames) {
        float[][] filled = new float[frames.length][];
        Arrays.setAll(filled, frame -> Sums.areTame(frames[frame]) ? frames[frame] : filled(frames[frame]));
        return filled;
    }

    private static float[] filled(float[] frame) {
        float[] filled = new float[frame.length];
        for (int i = 0; i < filled.length; i++) {
            filled[i] = Float.isNaN(frame[i]) ? 0 : frame[i];
        }
        return filled;
    }

    static float[] cropped(float[] frame, int width, Field field, double unit) {
        float[] out = new float[field.pixels()];
        field.crop(frame, width, out);
        float factor = (float) (1 / unit);
        for (int i = 0; i < out.length; i++) {
            out[i] *= factor;
        }
        return out;
    }

    private static float[][] cropped(float[][] all, int[] frames, int width, Field field, double unit) {
        return Arrays.stream(frames)
                .mapToObj(frame -> cropped(all[frame], width, field, unit))
                .toArray(float[][]::new);
    }
}
