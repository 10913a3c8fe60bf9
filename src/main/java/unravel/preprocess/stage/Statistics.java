package unravel.preprocess.stage;

import unravel.support.Quantiles;

/** Order statistics that pass over NaN, and are NaN when nothing else is left. */
public final class Statistics {
    private Statistics() {}

    public static double quantile(float[] values, double share) {
        return quantiles(values, 1, share)[0];
    }

    /** Of every {@code stride}-th value. */
    public static double[] quantiles(float[] values, int stride, double... shares) {
        float[] known = new float[values.length / stride + 1];
        int count = 0;
        for (int i = 0; i < values.length; i += stride) {
            known[count] = values[i];
            count += Float.isNaN(values[i]) ? 0 : 1;
        }
        double[] quantiles = new double[shares.length];
        for (int i = 0; i < shares.length; i++) {
            quantiles[i] = count == 0 ? Double.NaN : Quantiles.of(known, count, shares[i]);
        }
        return quantiles;
    }

    /** Each pixel's quantile over the frames. */
    public static float[] overTime(float[][] frames, double share) {
        float[] image = new float[frames[0].length];
        float[] series = new float[frames.length];
        for (int pixel = 0; pixel < image.length; pixel++) {
            image[pixel] = overTime(frames, pixel, share, series);
        }
        return image;
    }

    private static float overTime(float[][] frames, int pixel, double share, float[] series) {
        int count = 0;
        for (float[] frame : frames) {
            series[count] = frame[pixel];
            count += Float.isNaN(frame[pixel]) ? 0 : 1;
        }
        return count == 0 ? Float.NaN : (float) Quantiles.of(series, count, share);
    }

    /** The least and the greatest value; the first is the larger when there is none. */
    public static float[] extremes(float[]... frames) {
        float[] extremes = {Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY};
        for (float[] frame : frames) {
            widen(extremes, frame);
        }
        return extremes;
    }

    private static void widen(float[] extremes, float[] frame) {
        float least = extremes[0];
        float most = extremes[1];
        for (float value : frame) {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        extremes[0] = least;
        extremes[1] = most;
    }

    /** The share of the values that equal the given one; 0 when there are none. */
    public static double shareOf(float value, float[]... frames) {
        long equal = 0;
        long known = 0;
        for (float[] frame : frames) {
            for (float other : frame) {
                equal += other == value ? 1 : 0;
                known += Float.isNaN(other) ? 0 : 1;
            }
        }
        return equal / (double) Math.max(1, known);
    }

    public static float[] magnitudes(float[] real, float[] imaginary) {
        float[] magnitudes = new float[real.length];
        for (int i = 0; i < real.length; i++) {
            magnitudes[i] = (float) Math.sqrt(real[i] * real[i] + imaginary[i] * imaginary[i]);
        }
        return magnitudes;
    }

    public static float[] difference(float[] one, float[] other) {
        float[] difference = new float[one.length];
        for (int i = 0; i < one.length; i++) {
            difference[i] = one[i] - other[i];
        }
        return difference;
    }

    /** The correlation of values that lie {@code lag} apart in their frame, about a mean of zero. */
    public static double correlation(float[][] frames, int lag) {
        double products = 0;
        double squares = 0;
        for (float[] frame : frames) {
            for (int i = lag; i < frame.length; i++) {
                double one = frame[i];
                double other = frame[i - lag];
                if (!Double.isNaN(one + other)) {
                    products += one * other;
                    squares += (one * one + other * other) / 2;
                }
            }
        }
        return squares > 0 ? products / squares : 0;
    }
}
