package unravel.io.open;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import unravel.io.SampleType;
import unravel.io.bytes.Refusal;
import unravel.io.stack.StoredStack;
import unravel.support.loops.Sums;

/** How a file's values are brought into floats: {@code value = offset + scale * float}. */
record ValueRange(double scale, double offset) {
    // Squares and sums of squares of values between these stay far inside a float's range.
    private static final double SMALLEST_PEAK = 0x1p-30;
    private static final double LARGEST_PEAK = 0x1p34;
    // Below this share of their level, variations would be left with under 512 distinct floats.
    private static final double FINEST_SPREAD = 0x1p-15;

    /** Judges from the first, middle and last frames. If those are blank, it reads on until a frame is not. */
    static ValueRange survey(StoredStack stack, double[] real, double @Nullable [] imaginary) throws IOException {
        int count = stack.frameCount();
        double[] extremes = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        boolean wide = stack.type().bytes() >= 4;
        if (!wide && stack.type() != SampleType.FLOAT16) {
            stack.planes().read(0, real, imaginary);
            return new ValueRange(1, 0);
        }
        int[] first = {0, count / 2, count - 1};
        for (int i = 0; i < first.length || (i < first.length + count && isBlank(extremes)); i++) {
            stack.planes().read(i < first.length ? first[i] : i - first.length, real, imaginary);
            widen(extremes, real);
            if (imaginary != null) {
                widen(extremes, imaginary);
            }
        }
        if (extremes[0] > extremes[1]) {
            throw new Refusal("it holds no finite value; every pixel is NaN or infinite");
        }
        double peak = Math.max(Math.abs(extremes[0]), Math.abs(extremes[1]));
        double spread = extremes[1] - extremes[0];
        boolean tooFine =
                !stack.complex() && stack.type() != SampleType.FLOAT32 && spread > 0 && spread < FINEST_SPREAD * peak;
        // The offset lies below the least value, which would otherwise become a zero and so look like a border.
        double offset = tooFine ? extremes[0] - spread : 0;
        double top = tooFine ? 2 * spread : peak;
        boolean fits = top == 0 || (top >= SMALLEST_PEAK && top <= LARGEST_PEAK);
        return new ValueRange(fits ? 1 : Math.scalb(1.0, Math.max(Math.getExponent(top), -1022)), offset);
    }

    /** Infinities become NaN. */
    void toFloats(double[] values, float[] floats) throws Refusal {
        double factor = 1 / scale;
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) ((values[i] - offset) * factor);
        }
        if (!Sums.areTame(floats)) {
            dropInfinities(values, floats);
        }
    }

    private static void dropInfinities(double[] values, float[] floats) throws Refusal {
        for (int i = 0; i < values.length; i++) {
            if (Float.isInfinite(floats[i])) {
                if (Double.isFinite(values[i])) {
                    throw new Refusal("it holds a value, " + values[i] + ", far beyond those of its other frames");
                }
                floats[i] = Float.NaN;
            }
        }
    }

    private static boolean isBlank(double[] extremes) {
        return extremes[0] >= 0 && extremes[1] <= 0;
    }

    private static void widen(double[] extremes, double[] values) {
        for (double value : values) {
            if (Double.isFinite(value)) {
                extremes[0] = Math.min(extremes[0], value);
                extremes[1] = Math.max(extremes[1], value);
            }
        }
    }
}
