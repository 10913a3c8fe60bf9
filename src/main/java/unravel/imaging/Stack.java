package unravel.imaging;

import org.jspecify.annotations.Nullable;

/** Frames in memory, as {@code [frame][row * width + column]}. The arrays are shared: do not write to them. */
public record Stack(
        int width,
        int height,
        float[][] real,
        float @Nullable [][] imaginary,
        Calibration calibration,
        double valueScale)
        implements FrameSource {

    public static Stack ofReal(int width, int height, float[][] frames) {
        return new Stack(width, height, frames, null, Calibration.UNKNOWN, 1);
    }

    /** Reads {@code count} frames from {@code first} on. */
    public static Stack load(FrameSource source, int first, int count) {
        int pixels = source.width() * source.height();
        float[][] real = new float[count][pixels];
        float[][] imaginary = source.isComplex() ? new float[count][pixels] : null;
        for (int frame = 0; frame < count; frame++) {
            source.read(first + frame, real[frame], imaginary == null ? null : imaginary[frame]);
        }
        return new Stack(source.width(), source.height(), real, imaginary, source.calibration(), source.valueScale());
    }

    /** Other values with this stack's shape and units. */
    public Stack withFrames(float[][] newReal, float @Nullable [][] newImaginary) {
        return new Stack(width, height, newReal, newImaginary, calibration, valueScale);
    }

    @Override
    public int frameCount() {
        return real.length;
    }

    @Override
    public boolean isComplex() {
        return imaginary != null;
    }

    @Override
    public void read(int frame, float[] realOut, float @Nullable [] imaginaryOut) {
        System.arraycopy(real[frame], 0, realOut, 0, width * height);
        if (imaginary != null && imaginaryOut != null) {
            System.arraycopy(imaginary[frame], 0, imaginaryOut, 0, width * height);
        }
    }

    /** A new array with the frame as it is shown: its values, or their magnitudes when complex. */
    public float[] brightness(int frame) {
        float[] shown = real[frame].clone();
        if (imaginary != null) {
            float[] other = imaginary[frame];
            for (int i = 0; i < shown.length; i++) {
                shown[i] = (float) Math.sqrt((double) shown[i] * shown[i] + (double) other[i] * other[i]);
            }
        }
        return shown;
    }
}
