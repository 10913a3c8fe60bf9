package unravel.preprocess;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Convolution;
import unravel.preprocess.stage.Statistics;
import unravel.support.Quantiles;

/** The background and the noise of each pixel, measured between the sources. The noise is 0 in thresholded frames. */
record Levels(float[] background, float[] noise) {
    /** The finest detail of each map, in PSF widths: anything finer would take in the vessels. */
    private static final double BACKGROUND_DETAIL = 4;

    private static final double NOISE_DETAIL = 8;
    private static final double SOURCE_CONTRAST = 3.2;
    private static final double MEAN_SIZE_OF_NORMAL = Math.sqrt(2 / Math.PI);
    private static final int MOST_PASSES = 8;
    /**
     * Scatter about the background that is so much more than the change from frame to frame comes from what lies there.
     * It raises the noise as a whole, up to a point, but says nothing of where the noise is higher.
     */
    private static final double LASTING = 1.3;

    private static final double MOST_LASTING = 3;

    /** Complex frames have no background, and the noise is that of each part. */
    static Levels of(Sample sample, NoiseKind noiseKind, double sigmaX, double sigmaY) {
        Field field = sample.field();
        boolean complex = sample.imaginary() != null;
        float[] medians = complex ? new float[field.pixels()] : Statistics.overTime(sample.real(), 0.5);
        if (noiseKind.size() == 0) {
            return new Levels(constant(field, median(medians, field)), new float[field.pixels()]);
        }
        double sigma = Math.sqrt(sigmaX * sigmaY);
        SmoothMap backgroundMap = new SmoothMap(field, BACKGROUND_DETAIL * sigma, true);
        SmoothMap noiseMap = new SmoothMap(field, NOISE_DETAIL * sigma, false);
        double typical = noiseKind.size();
        double error = 1.5 * typical / Math.sqrt(sample.real().length);
        Levels levels = new Levels(
                complex
                        ? medians
                        : backgroundMap.enlarged(
                                new GroundFit(field, backgroundMap, sigma).cells(medians, true, error, 0.15 * typical)),
                noiseKind.coarse() ? constant(field, typical) : firstNoise(sample, noiseMap, typical, error));
        float[] changing = levels.noise;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            Tally tally = levels.betweenSources(sample, noiseKind, sigmaX, sigmaY);
            typical = median(levels.noise, field);
            float[] background =
                    complex ? medians : backgroundMap.fit(tally.values, tally.counts, typical, 0.06 * typical);
            double moved = NoiseKind.trimmedSize(Statistics.difference(background, levels.background));
            levels = new Levels(background, noiseOf(tally, noiseMap, noiseKind, typical, changing));
            if (complex || (pass > 0 && moved < 0.03 * typical)) {
                break;
            }
        }
        return levels;
    }

    /** From each pixel's median change, which neither still sources nor the background enter. */
    private static float[] firstNoise(Sample sample, SmoothMap map, double typical, double error) {
        float[][] changes = new float[sample.real().length][];
        Arrays.setAll(changes, frame -> toSizes(sample.change(frame)));
        float[] spread = Statistics.overTime(changes, 0.5);
        double scale = typical / median(spread, sample.field());
        float[] counts = new float[spread.length];
        for (int i = 0; i < spread.length; i++) {
            counts[i] = Double.isFinite(scale * spread[i]) ? 1 : 0;
            spread[i] = counts[i] == 0 ? 0 : (float) Math.min(scale * spread[i], 4 * typical);
        }
        return atLeast(map.fit(spread, counts, error, 0.15 * typical), 0.1 * typical);
    }

    private static float[] toSizes(float[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.abs(values[i]);
        }
        return values;
    }

    private static float[] noiseOf(Tally tally, SmoothMap map, NoiseKind noiseKind, double typical, float[] changing) {
        float[] noise;
        if (noiseKind.coarse()) {
            // A few photons scatter the square far more than normal noise would.
            double scatter = typical * typical * (2 + noiseKind.skewness());
            noise = atLeast(
                    map.fit(tally.sizes, tally.counts, scatter, 0.12 * typical * typical),
                    0.25 * noiseKind.size() * noiseKind.size());
            for (int i = 0; i < noise.length; i++) {
                noise[i] = (float) Math.sqrt(noise[i]);
            }
        } else {
            noise = atLeast(map.fit(tally.sizes, tally.counts, typical, 0.06 * typical), 0.1 * typical);
        }
        double excess = Statistics.quantile(noise, 0.5) / noiseKind.size();
        for (int i = 0; excess > LASTING && i < noise.length; i++) {
            noise[i] = (float) (Math.min(excess, MOST_LASTING) * changing[i]);
        }
        return noise;
    }

    /** The sizes are squares for coarse noise. */
    private record Tally(float[] counts, float[] values, float[] sizes) {}

    private Tally betweenSources(Sample sample, NoiseKind noiseKind, double sigmaX, double sigmaY) {
        Field field = sample.field();
        int pixels = field.pixels();
        Tally tally = new Tally(new float[pixels], new float[pixels], new float[pixels]);
        Convolution blur = Convolution.gaussian(field.width(), field.height(), sigmaX, sigmaY);
        double least = noiseKind.skewness() > 0
                ? SOURCE_CONTRAST * blur.noiseGain() * noiseKind.tail(Math.sqrt(sigmaX * sigmaY))
                : Double.NEGATIVE_INFINITY;
        float[][] imaginary = sample.imaginary();
        for (int frame = 0; frame < sample.real().length; frame++) {
            float[] real = sample.real()[frame];
            float[] response = response(real, imaginary == null ? null : imaginary[frame], blur);
            float[] near = nearSources(response, real, blur, least);
            add(real, response, near, noiseKind.coarse(), tally);
        }
        return tally;
    }

    private void add(float[] real, float[] response, float[] near, boolean coarse, Tally tally) {
        float[] counts = tally.counts;
        float[] values = tally.values;
        float[] sizes = tally.sizes;
        for (int i = 0; i < real.length; i++) {
            if (!Float.isNaN(real[i])) {
                // Where sources never leave, the darkest pixels between them keep the maps defined.
                float lit = response[i] > 0 ? 1 + response[i] * response[i] : 1;
                float weight = near[i] < 0.02f ? 1 : 0.003f / (lit * lit);
                float size = Math.abs(real[i] - background[i]);
                counts[i] += weight;
                values[i] += weight * real[i];
                sizes[i] += weight * (coarse ? size * size : size / (float) MEAN_SIZE_OF_NORMAL);
            }
        }
    }

    /** The excess over the background, in units of the noise, and blurred as a source is. */
    private float[] response(float[] real, float @Nullable [] imaginary, Convolution blur) {
        float[] response = new float[real.length];
        for (int i = 0; i < real.length; i++) {
            float value = imaginary == null
                    ? real[i] - background[i]
                    : (float) Math.sqrt(real[i] * real[i] + imaginary[i] * imaginary[i]) - 1.25f * noise[i];
            response[i] = Float.isNaN(value) ? 0 : value / noise[i];
        }
        blur.apply(response, response);
        return response;
    }

    /** Above 0 in and around the sources. */
    private static float[] nearSources(float[] response, float[] real, Convolution blur, double least) {
        float[] some = new float[response.length / 5 + 1];
        int count = 0;
        for (int i = 0; i < response.length; i += 5) {
            if (!Float.isNaN(real[i])) {
                some[count++] = response[i];
            }
        }
        // The lower tail is the noise's alone, however crowded the frame, unless it is wider than any noise's can be.
        double lowest = Quantiles.of(some, count, 0.03);
        double spread = Math.min(1, (Quantiles.of(some, count, 0.25) - lowest) / 1.206);
        double threshold = Math.max(least, lowest + (1.88 + SOURCE_CONTRAST) * spread);
        float[] near = new float[response.length];
        for (int i = 0; i < near.length; i++) {
            near[i] = response[i] > threshold ? 1 : 0;
        }
        blur.apply(near, near);
        return near;
    }

    /** Over the field; 0 when it is empty. */
    static double median(float[] map, Field field) {
        float[] inside = new float[map.length];
        int count = 0;
        for (int pixel = 0; pixel < map.length; pixel++) {
            if (field.contains(pixel) && !Float.isNaN(map[pixel])) {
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
