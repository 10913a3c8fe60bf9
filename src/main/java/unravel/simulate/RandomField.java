package unravel.simulate;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Gaussian images of unit variance, correlated by a Gaussian blur, and as random at the border as in the middle. */
final class RandomField {
    private final int width;
    private final int height;
    private final float[] kernel;
    private final float[] white;
    private final float[][] blurredRows;

    RandomField(int width, int height, double blur) {
        this.width = width;
        this.height = height;
        this.kernel = unitEnergyKernel(blur);
        this.white = new float[width + kernel.length - 1];
        this.blurredRows = new float[height + kernel.length - 1][width];
    }

    float[] next(SplittableRandom random) {
        for (float[] row : blurredRows) {
            for (int i = 0; i < white.length; i++) {
                white[i] = (float) random.nextGaussian();
            }
            Arrays.fill(row, 0);
            for (int tap = 0; tap < kernel.length; tap++) {
                addScaled(kernel[tap], white, tap, row, 0);
            }
        }
        float[] image = new float[width * height];
        for (int row = 0; row < height; row++) {
            for (int tap = 0; tap < kernel.length; tap++) {
                addScaled(kernel[tap], blurredRows[row + tap], 0, image, row * width);
            }
        }
        return image;
    }

    private void addScaled(float factor, float[] from, int fromStart, float[] to, int toStart) {
        for (int i = 0; i < width; i++) {
            to[toStart + i] += factor * from[fromStart + i];
        }
    }

    private static float[] unitEnergyKernel(double blur) {
        int reach = (int) Math.round(2.9 * blur);
        float[] taps = new float[2 * reach + 1];
        double energy = 0;
        for (int i = -reach; i <= reach; i++) {
            taps[i + reach] = i == 0 ? 1 : (float) Math.exp(-0.5 * i * i / (blur * blur));
            energy += taps[i + reach] * taps[i + reach];
        }
        for (int i = 0; i < taps.length; i++) {
            taps[i] /= (float) Math.sqrt(energy);
        }
        return taps;
    }
}
