package unravel.preprocess;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import unravel.preprocess.stage.MaskedBlur;
import unravel.preprocess.stage.Spread;
import unravel.preprocess.stage.Statistics;
import unravel.support.Quantiles;

/**
 * What kind of noise the frames have, from how they change, before anything is known of sources or background.
 *
 * @param size the standard deviation in a typical pixel; 0 when the frames are thresholded or free of noise
 * @param coarse the noise takes so few values that its quantiles say little, and its mean square has to be used
 * @param skewness that of noise which is a few photons, and otherwise 0
 * @param speck in thresholded frames, the height of the lone pixels that noise or stray photons leave; 0 for none
 */
record NoiseKind(double size, boolean coarse, double skewness, double speck) {
    private static final int FRAMES = 12;
    private static final double COARSE_REPEATS = 0.3;
    private static final double FEW_PHOTONS_FLOOR = 0.1;
    private static final double THRESHOLDED_FLOOR = 0.5;
    /** Lit pixels that go with their neighbours more than this belong to sources, and are no photons of the ground. */
    private static final double CLUMPED = 0.35;

    private static final double SPECKLED = 5e-4;
    /** Slower changes across the frame than this, in pixels, are those of the lighting. */
    private static final double LIGHTING = 6;

    /** The cut-off noise of frames that are known to be an envelope is neither photons nor a threshold. */
    static NoiseKind of(Sample sample, boolean envelope) {
        Field field = sample.field();
        int[] chosen = Spread.some(IntStream.range(0, sample.real().length).toArray(), FRAMES);
        float[][] frames = Arrays.stream(chosen).mapToObj(i -> sample.real()[i]).toArray(float[][]::new);
        float[][] changes = Arrays.stream(chosen).mapToObj(sample::change).toArray(float[][]::new);
        float floor = Statistics.extremes(frames)[0];
        double floorShare = envelope ? 0 : Statistics.shareOf(floor, frames);
        if (floorShare > THRESHOLDED_FLOOR && clumping(frames, floor, floorShare, field.width()) > CLUMPED) {
            return new NoiseKind(0, false, 0, speck(frames, floor, field.width()));
        }
        if (!envelope && sample.imaginary() == null && floorShare <= FEW_PHOTONS_FLOOR) {
            Optional<AmplifiedPhotons> photons = AmplifiedPhotons.in(frames, field.width());
            if (photons.isPresent()) {
                return new NoiseKind(photons.get().size(), true, photons.get().skewness(), 0);
            }
        }
        boolean coarse = Statistics.shareOf(0, changes) > COARSE_REPEATS;
        MaskedBlur lighting = new MaskedBlur(field.width(), field.height(), LIGHTING, LIGHTING);
        float[] sizes = new float[changes.length];
        for (int i = 0; i < sizes.length; i++) {
            float[] change = changes[i];
            sizes[i] = (float)
                    (coarse
                            ? trimmedSize(change)
                            : Math.min(
                                    size(change),
                                    sample.imaginary() != null
                                            ? Double.MAX_VALUE
                                            : 1.2 * size(Statistics.difference(change, lighting.apply(change)))));
        }
        double size = Statistics.quantile(sizes, 0.6) / Math.sqrt(2);
        // The share of pixels without a photon gives their mean count, whatever the camera's gain.
        double skewness = floorShare > FEW_PHOTONS_FLOOR && floorShare < 1 ? 1 / Math.sqrt(-Math.log(floorShare)) : 0;
        return new NoiseKind(size > 0 ? size : 0, coarse, skewness, 0);
    }

    /**
     * By how much the long upper tail of a few photons outreaches that of normal noise, as a spot of that width meets
     * it. This is the first term of the Cornish-Fisher expansion, at about four deviations.
     */
    double tail(double sigma) {
        return 1 + 0.6 * skewness * 2 / (3 * Math.sqrt(Math.PI) * sigma);
    }

    /** The deviation of the noise in signed values, of which the greater part may be something else. */
    static double size(float[] values) {
        return Statistics.quantile(magnitudes(values), 0.3) / 0.385;
    }

    /** The root mean square, with the few largest values cut back to the next. */
    static double trimmedSize(float[] values) {
        float[] sizes = magnitudes(values);
        double changed = 1 - Statistics.shareOf(0, sizes);
        double limit = Statistics.quantile(sizes, 1 - 0.2 * changed);
        return Math.sqrt(IntStream.range(0, sizes.length)
                .filter(i -> !Float.isNaN(sizes[i]))
                .mapToDouble(i -> Math.pow(Math.min(sizes[i], 2 * limit), 2))
                .average()
                .orElse(Double.NaN));
    }

    private static float[] magnitudes(float[] values) {
        int stride = values.length > 6000 ? 3 : 1;
        float[] sizes = new float[(values.length + stride - 1) / stride];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(values[stride * i]);
        }
        return sizes;
    }

    private static double clumping(float[][] frames, float floor, double floorShare, int width) {
        float[][] lit = new float[frames.length][frames[0].length];
        for (int frame = 0; frame < lit.length; frame++) {
            for (int i = 0; i < lit[frame].length; i++) {
                lit[frame][i] = (float) (Math.signum(frames[frame][i] - floor) - (1 - floorShare));
            }
        }
        return floorShare == 1 ? 1 : Math.max(Statistics.correlation(lit, 1), Statistics.correlation(lit, width));
    }

    private static double speck(float[][] frames, float floor, int width) {
        double[] heights = Arrays.stream(frames)
                .flatMapToDouble(frame -> IntStream.range(width, frame.length - width)
                        .filter(i -> frame[i] > floor
                                && frame[i - 1] == floor
                                && frame[i + 1] == floor
                                && frame[i - width] == floor
                                && frame[i + width] == floor)
                        .mapToDouble(i -> frame[i] - floor))
                .toArray();
        return heights.length > SPECKLED * frames.length * frames[0].length ? Quantiles.of(heights, 0.5) : 0;
    }
}
