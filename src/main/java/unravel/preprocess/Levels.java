package unravel.preprocess;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Convolution;
import unravel.support.Quantiles;

/** The background and the noise of each pixel, measured between the sources. The noise is 0 in thresholded frames. */
record Levels(float[] background, float[] noise) {
    /** The finest detail of each map, in PSF widths: anything finer would take in the vessels. */
    private static final double BACKGROUND_DETAIL = 3;

    private static final double NOISE_DETAIL = 6;
    private static final double SOURCE_CONTRAST = 3.2;
    private static final double MEAN_SIZE_OF_NORMAL = Math.sqrt(2 / Math.PI);

    /** Complex frames have no background, and the noise is that of each part. */
    static Levels of(Sample sample, double sigmaX, double sigmaY) {
        Field field = sample.field();
        double sigma = Math.sqrt(sigmaX * sigmaY);
        float[] spread = medianOverTime(sample.changes(), field);
        double typical = median(spread, field) / (0.6745 * Math.sqrt(2));
        float[] medians = sample.imaginary() == null ? medianOverTime(sample.real(), field) : new float[field.pixels()];
        if (typical == 0) {
            return new Levels(constant(field, median(medians, field)), new float[field.pixels()]);
        }
        for (int i = 0; i < spread.length; i++) {
            spread[i] = (float) Math.min(spread[i] / (0.6745 * Math.sqrt(2)), 10 * typical);
        }
        SmoothMap backgroundMap = new SmoothMap(field, BACKGROUND_DETAIL * sigma);
        SmoothMap noiseMap = new SmoothMap(field, NOISE_DETAIL * sigma);
        float[] ones = constant(field, 1);
        double error = 1.5 * typical / Math.sqrt(sample.real().length);
        Levels levels = new Levels(
                backgroundMap.fit(medians, ones, error, 0.3 * typical),
                atLeast(noiseMap.fit(spread, ones, error, 0.15 * typical), 0.1 * typical));
        for (int pass = 0; pass < (sample.imaginary() == null ? 3 : 1); pass++) {
            Tally tally = levels.betweenSources(sample, sigmaX, sigmaY);
            typical = median(levels.noise, field);
            levels = new Levels(
                    sample.imaginary() == null
                            ? backgroundMap.fit(tally.values, tally.counts, typical, 0.06 * typical)
                            : levels.background,
                    atLeast(noiseMap.fit(tally.sizes, tally.counts, typical, 0.06 * typical), 0.1 * typical));
        }
        return levels;
    }

    private record Tally(float[] counts, float[] values, float[] sizes) {}

    private Tally betweenSources(Sample sample, double sigmaX, double sigmaY) {
        Field field = sample.field();
        int pixels = field.pixels();
        Tally tally = new Tally(new float[pixels], new float[pixels], new float[pixels]);
        Convolution blur = Convolution.gaussian(field.width(), field.height(), sigmaX, sigmaY);
        float[][] imaginary = sample.imaginary();
        for (int frame = 0; frame < sample.real().length; frame++) {
            float[] real = sample.real()[frame];
            float[] near = nearSources(real, imaginary == null ? null : imaginary[frame], field, blur);
            for (int i = 0; i < pixels; i++) {
                // A trace of weight everywhere keeps the maps defined where sources never leave.
                float weight = near[i] < 0.02f ? 1 : 0.001f;
                tally.counts[i] += weight;
                tally.values[i] += weight * real[i];
                tally.sizes[i] += weight * Math.abs(real[i] - background[i]) / (float) MEAN_SIZE_OF_NORMAL;
            }
        }
        return tally;
    }

    /** Above 0 in and around the sources. */
    private float[] nearSources(float[] real, float @Nullable [] imaginary, Field field, Convolution blur) {
        float[] response = new float[real.length];
        for (int i = 0; i < real.length; i++) {
            float value = imaginary == null
                    ? real[i] - background[i]
                    : (float) Math.sqrt(real[i] * real[i] + imaginary[i] * imaginary[i]) - 1.25f * noise[i];
            response[i] = field.contains(i) ? value / noise[i] : 0;
        }
        blur.apply(response, response);
        float[] some = new float[real.length / 5 + 1];
        int count = 0;
        for (int i = 0; i < real.length; i += 5) {
            if (field.contains(i)) {
                some[count++] = response[i];
            }
        }
        // The lower tail is the noise's alone, however crowded the frame.
        double lowest = Quantiles.of(some, count, 0.03);
        double spread = (Quantiles.of(some, count, 0.25) - lowest) / 1.206;
        double threshold = lowest + (1.88 + SOURCE_CONTRAST) * spread;
        for (int i = 0; i < real.length; i++) {
            response[i] = response[i] > threshold ? 1 : 0;
        }
        blur.apply(response, response);
        return response;
    }

    private static float[] medianOverTime(float[][] frames, Field field) {
        float[] medians = new float[field.pixels()];
        float[] series = new float[frames.length];
        for (int pixel = 0; pixel < medians.length; pixel++) {
            for (int frame = 0; frame < frames.length; frame++) {
                series[frame] = frames[frame][pixel];
            }
            medians[pixel] = (float) Quantiles.of(series, series.length, 0.5);
        }
        return medians;
    }

    static double median(float[] map, Field field) {
        float[] inside = new float[map.length];
        int count = 0;
        for (int pixel = 0; pixel < map.length; pixel++) {
            if (field.contains(pixel)) {
                inside[count++] = map[pixel];
            }
        }
        return Quantiles.of(inside, count, 0.5);
    }

    private static float[] constant(Field field, double value) {
        float[] map = new float[field.pixels()];
        Arrays.fill(map, (float) value);
        return map;
    }

    static float[] atLeast(float[] map, double floor) {
        for (int i = 0; i < map.length; i++) {
            map[i] = Math.max(map[i], (float) floor);
        }
        return map;
    }
}
