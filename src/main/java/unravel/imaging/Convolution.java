package unravel.imaging;

import java.util.Arrays;
import unravel.support.loops.Sums;

/** A separable filter for frames of one size, which takes what lies outside a frame as 0. For one thread. */
public final class Convolution {
    /** As many as {@link Sums#addTaps} takes. */
    private static final int PAIRS = 3;

    private final int width;
    private final int height;
    private final int stride;
    private final float[] kernelX;
    private final float[] kernelY;
    private final float[] padded;
    private final float[] tapsX;
    private final float[] tapsY;
    private final float[] sum;
    private final int margin;

    /** The kernels are symmetric and of odd length. */
    public Convolution(int width, int height, float[] kernelX, float[] kernelY) {
        this.width = width;
        this.height = height;
        this.kernelX = kernelX;
        this.kernelY = kernelY;
        tapsX = taps(kernelX);
        tapsY = taps(kernelY);
        stride = width + tapsX.length - 1;
        margin = stride * tapsY.length;
        sum = new float[(stride * height + Sums.LANES - 1) / Sums.LANES * Sums.LANES];
        padded = new float[sum.length + 2 * margin];
    }

    /** By distance, and filled up with zeros. The middle one is halved, since it is taken as a pair like the others. */
    private static float[] taps(float[] kernel) {
        int radius = kernel.length / 2;
        float[] taps = Arrays.copyOfRange(kernel, radius, radius + (radius / PAIRS + 1) * PAIRS);
        taps[0] /= 2;
        return taps;
    }

    /** A Gaussian blur whose weights add up to 1. */
    public static Convolution gaussian(int width, int height, double sigmaX, double sigmaY) {
        return new Convolution(width, height, gaussianKernel(sigmaX, width), gaussianKernel(sigmaY, height));
    }

    private static float[] gaussianKernel(double sigma, int size) {
        int radius = Math.min(size, (int) Math.ceil(2.7 * sigma));
        float[] kernel = new float[2 * radius + 1];
        float total = 0;
        for (int i = 0; i < kernel.length; i++) {
            kernel[i] = (float) Math.exp(-0.5 * (i - radius) * (i - radius) / (sigma * sigma));
            total += kernel[i];
        }
        for (int i = 0; i < kernel.length; i++) {
            kernel[i] /= total;
        }
        return kernel;
    }

    /** The factor by which the filter multiplies the standard deviation of white noise. */
    public double noiseGain() {
        return Math.sqrt(sumOfSquares(kernelX) * sumOfSquares(kernelY));
    }

    private static double sumOfSquares(float[] kernel) {
        double total = 0;
        for (float value : kernel) {
            total += value * value;
        }
        return total;
    }

    public float[] apply(float[] frame) {
        float[] out = new float[frame.length];
        apply(frame, out);
        return out;
    }

    public void apply(float[] frame, float[] out) {
        for (int row = 0; row < height; row++) {
            System.arraycopy(frame, row * width, padded, margin + row * stride, width);
        }
        pass(tapsY, stride);
        System.arraycopy(sum, 0, padded, margin, stride * height);
        pass(tapsX, 1);
        for (int row = 0; row < height; row++) {
            System.arraycopy(sum, row * stride, out, row * width, width);
        }
    }

    private void pass(float[] taps, int step) {
        Arrays.fill(sum, 0);
        for (int first = 0; first < taps.length; first += PAIRS) {
            Sums.FASTEST.addTaps(sum, padded, margin, taps, first, step);
        }
    }
}
