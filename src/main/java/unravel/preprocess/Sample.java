package unravel.preprocess;

import org.jspecify.annotations.Nullable;
import unravel.imaging.Stack;
import unravel.support.Quantiles;

/**
 * Some frames, spread over a stack, cropped to its field and divided by {@code unit} so that their squares fit a float.
 *
 * @param changes the size of each pixel's change to the following frame
 */
record Sample(Field field, double unit, float[][] real, float @Nullable [][] imaginary, float[][] changes) {
    private static final int PIXELS = 400_000;
    private static final int FEWEST_FRAMES = 12;
    private static final int MOST_FRAMES = 100;

    static Sample of(Stack stack, Field field) {
        int wanted = Math.max(FEWEST_FRAMES, Math.min(MOST_FRAMES, PIXELS / field.pixels()));
        int count = Math.min(stack.frameCount(), wanted);
        float[][] stackImaginary = stack.imaginary();
        float[][] real = new float[count][];
        float[][] imaginary = stackImaginary == null ? null : new float[count][];
        float[][] changes = new float[count][];
        double unit = 0;
        for (int i = 0; i < count; i++) {
            int frame = (int) ((i + 0.5) * stack.frameCount() / count);
            real[i] = cropped(stack.real()[frame], stack.width(), field);
            int next = frame + 1 < stack.frameCount() ? frame + 1 : Math.max(0, frame - 1);
            changes[i] = cropped(stack.real()[next], stack.width(), field);
            if (imaginary != null && stackImaginary != null) {
                imaginary[i] = cropped(stackImaginary[frame], stack.width(), field);
            }
            for (int pixel = 0; pixel < field.pixels(); pixel++) {
                changes[i][pixel] = Math.abs(changes[i][pixel] - real[i][pixel]);
                unit = Math.abs(real[i][pixel]) > unit ? Math.abs(real[i][pixel]) : unit;
            }
        }
        unit = unit > 0 ? Math.scalb(1.0, Math.getExponent(unit)) : 1;
        divide(real, unit);
        divide(changes, unit);
        if (imaginary != null) {
            divide(imaginary, unit);
        }
        return new Sample(field, unit, real, imaginary, changes);
    }

    /** Whether the values behave as magnitudes do: none is negative, and hardly any is cut off at 0. */
    boolean isPositive() {
        int zeros = 0;
        for (int i = 0; i < field.pixels(); i++) {
            if (real[0][i] < 0) {
                return false;
            }
            zeros += real[0][i] == 0 && field.contains(i) ? 1 : 0;
        }
        return zeros < 0.015 * field.pixels();
    }

    /** The values, or their magnitudes when complex. */
    float[][] brightness() {
        if (imaginary == null) {
            return real;
        }
        float[][] magnitudes = new float[real.length][field.pixels()];
        for (int frame = 0; frame < real.length; frame++) {
            for (int i = 0; i < field.pixels(); i++) {
                magnitudes[frame][i] =
                        (float) Math.sqrt(real[frame][i] * real[frame][i] + imaginary[frame][i] * imaginary[frame][i]);
            }
        }
        return magnitudes;
    }

    /** Pixels outside the field become 0, and stray NaNs inside it the frame's median. */
    private static float[] cropped(float[] frame, int width, Field field) {
        float[] out = new float[field.pixels()];
        field.crop(frame, width, out);
        float filler = Float.NaN;
        for (int i = 0; i < out.length; i++) {
            if (!field.contains(i)) {
                out[i] = 0;
            } else if (Float.isNaN(out[i])) {
                filler = Float.isNaN(filler) ? finiteMedian(out) : filler;
                out[i] = filler;
            }
        }
        return out;
    }

    private static float finiteMedian(float[] values) {
        float[] finite = new float[values.length];
        int count = 0;
        for (float value : values) {
            if (!Float.isNaN(value)) {
                finite[count++] = value;
            }
        }
        return (float) Quantiles.of(finite, count, 0.5);
    }

    private static void divide(float[][] frames, double unit) {
        float factor = (float) (1 / unit);
        for (float[] frame : frames) {
            for (int i = 0; i < frame.length; i++) {
                frame[i] *= factor;
            }
        }
    }
}
