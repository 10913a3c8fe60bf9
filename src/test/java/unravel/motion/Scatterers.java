package unravel.motion;

import java.util.Random;
import java.util.function.IntFunction;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;

/**
 * Points that are each moved and then imaged through a Gaussian. No picture is warped, so the frames share neither the
 * grid nor the interpolation of what they test. Many points with phases make speckle; a few without are spots.
 */
public record Scatterers(int width, int height, double[][] points) {
    private static final int MARGIN = 10;
    private static final double SIGMA = 1.1;
    /** Radians per pixel of depth: a pixel of 0.8 wavelengths, so that the turn is aliased. */
    private static final double CARRIER = 3.2 * Math.PI;

    /** The shift of a still position in a frame, as x and y. */
    public interface Shift {
        Shift NONE = (frame, x, y) -> new double[2];

        double[] at(int frame, double x, double y);
    }

    public static Scatterers speckle(int width, int height, long seed) {
        Random random = new Random(seed);
        double[][] points = new double[(width + 2 * MARGIN) * (height + 2 * MARGIN) / 2][];
        for (int i = 0; i < points.length; i++) {
            points[i] = new double[] {
                random.nextDouble(-MARGIN, width + MARGIN),
                random.nextDouble(-MARGIN, height + MARGIN),
                random.nextGaussian() / 2,
                random.nextGaussian() / 2
            };
        }
        return new Scatterers(width, height, points);
    }

    public static Scatterers spots(int width, int height, int count, long seed) {
        Random random = new Random(seed);
        double[][] points = new double[count][];
        for (int i = 0; i < count; i++) {
            points[i] = new double[] {random.nextDouble(width), random.nextDouble(height), 1, 0};
        }
        return new Scatterers(width, height, points);
    }

    /** Complex frames, with noise of that standard deviation in each part. Speckle has a power of about 1. */
    public Stack iq(int frames, Shift shift, double noise) {
        return image(frames, shift, noise, CARRIER);
    }

    /** The real frames of a microscope. */
    public Stack light(int frames, Shift shift, double noise) {
        return Stack.ofReal(width, height, image(frames, shift, noise, 0).real());
    }

    public static Stack magnitudes(Stack iq) {
        return frames(iq.width(), iq.height(), iq.frameCount(), iq::brightness);
    }

    public static Stack frames(int width, int height, int count, IntFunction<float[]> frame) {
        float[][] values = new float[count][];
        for (int i = 0; i < count; i++) {
            values[i] = frame.apply(i);
        }
        return Stack.ofReal(width, height, values);
    }

    public static Stack sideBySide(Stack left, Stack right) {
        int width = left.width();
        return frames(2 * width, left.height(), left.frameCount(), frame -> {
            float[] both = new float[2 * width * left.height()];
            for (int row = 0; row < left.height(); row++) {
                System.arraycopy(left.real()[frame], row * width, both, 2 * row * width, width);
                System.arraycopy(right.real()[frame], row * width, both, (2 * row + 1) * width, width);
            }
            return both;
        });
    }

    private Stack image(int frames, Shift shift, double noise, double carrier) {
        Random random = new Random(frames);
        float[][] real = new float[frames][width * height];
        float[][] imaginary = new float[frames][width * height];
        for (int frame = 0; frame < frames; frame++) {
            for (double[] point : points) {
                double[] moved = shift.at(frame, point[0], point[1]);
                paint(point, point[0] + moved[0], point[1] + moved[1], carrier, real[frame], imaginary[frame]);
            }
            for (int i = 0; i < width * height; i++) {
                real[frame][i] += (float) (noise * random.nextGaussian());
                imaginary[frame][i] += (float) (noise * random.nextGaussian());
            }
        }
        return new Stack(width, height, real, imaginary, Calibration.UNKNOWN, 1);
    }

    private void paint(double[] point, double x, double y, double carrier, float[] real, float[] imaginary) {
        int left = Math.max(0, (int) x - 4);
        double[] across = new double[Math.max(0, Math.min(width, (int) x + 6) - left)];
        for (int i = 0; i < across.length; i++) {
            across[i] = bell(left + i - x);
        }
        for (int row = Math.max(0, (int) y - 4); row < Math.min(height, (int) y + 6); row++) {
            double cos = bell(row - y) * Math.cos(carrier * (row - y));
            double sin = bell(row - y) * Math.sin(carrier * (row - y));
            for (int i = 0; i < across.length; i++) {
                real[row * width + left + i] += (float) (across[i] * (point[2] * cos - point[3] * sin));
                imaginary[row * width + left + i] += (float) (across[i] * (point[2] * sin + point[3] * cos));
            }
        }
    }

    private static double bell(double distance) {
        return Math.exp(-distance * distance / (2 * SIGMA * SIGMA));
    }
}
