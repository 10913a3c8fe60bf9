package unravel.preprocess;

import unravel.preprocess.stage.Statistics;
import unravel.support.Quantiles;
import unravel.support.loops.Sums;

/**
 * How the phase of an echo turns from one pixel to the next, in radians. It vanishes only when a pixel is a whole
 * number of half wavelengths; once it is taken out, every echo is a smooth PSF times one complex number.
 *
 * @param coherence from 0 to 1: how well neighbouring pixels of bright echoes follow that one turn
 */
public record Carrier(double perColumn, double perRow, double coherence) {
    static final Carrier NONE = new Carrier(0, 0, 1);

    private static final double BRIGHTEST_SHARE = 0.01;

    static Carrier of(float[][] real, float[][] imaginary, int width) {
        double[] across = new double[3];
        double[] down = new double[3];
        for (int frame = 0; frame < real.length; frame++) {
            addTurns(real[frame], imaginary[frame], width, across, down);
        }

        return new Carrier(
                Math.atan2(across[1], across[0]),
                Math.atan2(down[1], down[0]),
                isCircular(real, imaginary) ? Math.min(coherence(across), coherence(down)) : 0);
    }

    private static void addTurns(float[] re, float[] im, int width, double[] across, double[] down) {
        float[] size = Statistics.magnitudes(re, im);
        float bright = (float) Quantiles.of(size.clone(), size.length, 1 - BRIGHTEST_SHARE);
        for (int i = 0; i + width < size.length; i++) {
            if (size[i] > bright || size[i + 1] > bright) {
                addTurn(re, im, i, i + 1, across);
            }
            if (size[i] > bright || size[i + width] > bright) {
                addTurn(re, im, i, i + width, down);
            }
        }
    }

    /** Echoes take every phase. Values that all share one are a real image that was stored as complex. */
    private static boolean isCircular(float[][] real, float[][] imaginary) {
        double difference = 0;
        double product = 0;
        double power = 0;
        for (int frame = 0; frame < real.length; frame++) {
            double re = Sums.FASTEST.dot(real[frame], real[frame]);
            double im = Sums.FASTEST.dot(imaginary[frame], imaginary[frame]);
            difference += re - im;
            product += 2 * Sums.FASTEST.dot(real[frame], imaginary[frame]);
            power += re + im;
        }

        return Math.hypot(difference, product) <= 0.5 * power;
    }

    private static void addTurn(float[] re, float[] im, int from, int to, double[] sums) {
        double cos = re[to] * re[from] + im[to] * im[from];
        double sin = im[to] * re[from] - re[to] * im[from];
        sums[0] += cos;
        sums[1] += sin;
        sums[2] += Math.sqrt(cos * cos + sin * sin);
    }

    private static double coherence(double[] sums) {
        return sums[2] > 0 ? Math.hypot(sums[0], sums[1]) / sums[2] : 0;
    }

    /** The cosines and sines, for each pixel, of the turn that takes the carrier out. */
    float[][] inverse(int width, int height) {
        float[][] turn = new float[2][width * height];
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                double angle = -(perColumn * column + perRow * row);
                turn[0][row * width + column] = (float) Math.cos(angle);
                turn[1][row * width + column] = (float) Math.sin(angle);
            }
        }
        return turn;
    }
}
