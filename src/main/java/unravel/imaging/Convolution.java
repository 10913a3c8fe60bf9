package unravel.imaging;

import java.util.Arrays;

/** A separable filter for frames of one size, which takes what lies outside a frame as 0. For one thread. */
public final class Convolution {
    private final int width;
    private final int height;
    private final int stride;
    private final float[] kernelX;
    private final float[] kernelY;
    private final float[] padded;
    private final float[] before;
    private final float[] after;
    private final float[] sum;
    private final int margin;

    /** The kernels are symmetric and of odd length. */
    public Convolution(int width, int height, float[] kernelX, float[] kernelY) {
        this.width = width;
        this.height = height;
        this.kernelX = kernelX;
        this.kernelY = kernelY;
        stride = width + kernelX.length / 2;
        margin = stride * (kernelY.length / 2 + 1);
        sum = new float[stride * height];
        before = new float[sum.length];
        after = new float[sum.length];
        padded = new float[sum.length + 2 * margin];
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
        pass(kernelY, stride);
        System.arraycopy(sum, 0, padded, margin, sum.length);
        pass(kernelX, 1);
        for (int row = 0; row < height; row++) {
            System.arraycopy(sum, row * stride, out, row * width, width);
        }
    }

    /** Shifting by copying lets all arrays share one index, without which the JIT compiler does not vectorise. */
    private void pass(float[] kernel, int step) {
        int radius = kernel.length / 2;
        Arrays.fill(sum, 0);
        for (int i = 0; i <= radius; i++) {
            System.arraycopy(padded, margin - i * step, before, 0, sum.length);
            System.arraycopy(padded, margin + i * step, after, 0, sum.length);
            accumulate(sum, before, after, i == 0 ? kernel[radius] / 2 : kernel[radius + i]);
        }
    }

    private static void accumulate(float[] sum, float[] before, float[] after, float weight) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * (before[i] + after[i]);
        }
    }
}
