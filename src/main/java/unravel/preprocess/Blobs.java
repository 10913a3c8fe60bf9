package unravel.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import unravel.preprocess.stage.MaskedBlur;
import unravel.preprocess.stage.Spread;
import unravel.preprocess.stage.Statistics;
import unravel.support.Quantiles;

/**
 * Finds the clear spots in single frames and measures them, for a first idea of the PSF. Each has one vote, however
 * bright it is. Neighbours and larger particles only ever widen a spot, so the PSF is among the narrower ones.
 */
final class Blobs {
    /** The band at one scale is the difference from the blur two further on. */
    private static final double[] SCALES = {0.8, 1.3, 2.1, 3.4, 5.5, 8.9, 14.4};

    private static final int MOST_BLOBS = 160;
    private static final int FEWEST_BLOBS = 5;
    private static final int FEWEST_FRAMES = 3;
    private static final int MOST_PIXELS = 250_000;
    private static final double LEAST_CONTRAST = 4.5;
    /** From here on, a brighter spot tells no more about the PSF. */
    private static final double CLEAR_CONTRAST = 12;
    /** Noise alone, if skewed as magnitudes are, makes up to so many peaks in a square one scale wide. */
    private static final double CHANCE = 2e-4;
    /** A peak beside one that is so much higher may be its side lobe. */
    private static final double OVERSHADOWED = 3;
    /** A band that is so much higher at the next scale shows a glow, or a spot that belongs to that scale. */
    private static final double BROAD = 1.5;

    private static final double NARROW_SHARE = 0.3;
    /** The quantile of normal errors at that share, which would otherwise make faint spots seem narrow. */
    private static final double NARROW_BY_CHANCE = 0.52;

    /**
     * The typical widths and height.
     *
     * @param faintHeight that of the faintest spots that are clear
     */
    record Shape(double sigmaX, double sigmaY, double height, double faintHeight) {}

    private record Peak(int frame, int pixel, double scale, double height, double contrast) {}

    private final Sample sample;
    private final float[][] frames;
    private final Field field;
    private final NoiseKind noiseKind;
    private final IntFunction<int[]> clipped;
    private final List<MaskedBlur> blurs = new ArrayList<>();
    /** For each band, the deviation that noise alone gives it at most. */
    private final double[] noise;

    /** The clipped pixels of each frame, by its number, are left out of the fits. */
    Blobs(Sample sample, NoiseKind noiseKind, IntFunction<int[]> clipped) {
        this.clipped = clipped;
        this.sample = sample;
        this.noiseKind = noiseKind;
        frames = sample.brightness();
        field = sample.field();
        for (int i = 0;
                i < SCALES.length && (i < 3 || 6 * SCALES[i - 2] < Math.min(field.width(), field.height()));
                i++) {
            blurs.add(new MaskedBlur(field.width(), field.height(), SCALES[i], SCALES[i]));
        }
        noise = new double[blurs.size() - 2];
    }

    Optional<Shape> typical() {
        List<Peak> peaks = peaks();
        if (peaks.size() < FEWEST_BLOBS) {
            return Optional.empty();
        }
        // A threshold narrows the faint spots, and noise blurs their widths.
        ToDoubleFunction<Peak> clarity =
                noiseKind.size() > 0 ? peak -> Math.min(CLEAR_CONTRAST, peak.contrast()) : Peak::height;
        double least = quantile(peaks, clarity, 0.5);
        int[] clear = IntStream.range(0, peaks.size())
                .filter(i -> clarity.applyAsDouble(peaks.get(i)) >= 0.999 * least)
                .toArray();
        List<SpotFit> spots = Arrays.stream(Spread.some(clear, MOST_BLOBS))
                .mapToObj(peaks::get)
                .flatMap(
                        peak -> SpotFit.of(unclipped(peak.frame()), field.width(), peak.pixel(), peak.scale()).stream())
                .toList();
        if (spots.size() < FEWEST_BLOBS) {
            return Optional.empty();
        }
        // A threshold or a few photons make spots narrower, and not only wider.
        double share = noiseKind.size() > 0 && noiseKind.skewness() == 0 ? NARROW_SHARE : 0.5;
        double height = quantile(spots, SpotFit::height, 0.45);
        return Optional.of(new Shape(
                quantile(spots, spot -> spot.sigmaX() * (1 + NARROW_BY_CHANCE * spot.widthError()), share),
                quantile(spots, spot -> spot.sigmaY() * (1 + NARROW_BY_CHANCE * spot.widthError()), share),
                height,
                height * Math.min(1, quantile(peaks, Peak::height, 0.1) / quantile(peaks, Peak::height, 0.75))));
    }

    private float[] unclipped(int index) {
        int[] pixels = clipped.apply(sample.frames()[index]);
        float[] frame = pixels.length == 0 ? frames[index] : frames[index].clone();
        Arrays.stream(pixels).forEach(pixel -> frame[pixel] = Float.NaN);
        return frame;
    }

    private static <T> double quantile(List<T> items, ToDoubleFunction<T> feature, double share) {
        return Quantiles.of(items.stream().mapToDouble(feature).toArray(), share);
    }

    private List<Peak> peaks() {
        measureNoise();
        List<Peak> peaks = new ArrayList<>();
        int[] chosen = Spread.some(
                IntStream.range(0, frames.length).toArray(), Math.max(FEWEST_FRAMES, MOST_PIXELS / field.pixels()));
        int seen = 0;
        // Every third first, so that the first few are from all over the stack.
        for (int start = 0; start < 3; start++) {
            for (int i = start;
                    i < chosen.length && (seen < FEWEST_FRAMES || peaks.size() < 3 * MOST_BLOBS);
                    i += 3, seen++) {
                addPeaks(chosen[i], peaks);
            }
        }
        double scale = quantile(peaks, Peak::scale, 0.5);
        if (peaks.size() < CHANCE * seen * field.pixels() / (scale * scale)) {
            peaks.removeIf(peak -> peak.contrast() < 1.35 * LEAST_CONTRAST);
        }
        return peaks;
    }

    /** Sources that fill the frame raise a band everywhere, but not its change from frame to frame if they are slow. */
    private void measureNoise() {
        Arrays.fill(noise, Double.POSITIVE_INFINITY);
        if (sample.imaginary() == null && noiseKind.size() > 0) {
            float[][] bands = bands(sample.change(frames.length / 2));
            for (int band = 0; band < noise.length; band++) {
                double size = sizeOf(bands[band]);
                noise[band] = size > 0 ? 1.5 * size : noise[band];
            }
        }
    }

    private double sizeOf(float[] band) {
        return noiseKind.skewness() > 0 ? NoiseKind.trimmedSize(band) : NoiseKind.size(band);
    }

    private float[][] bands(float[] frame) {
        float[][] blurred = blurs.stream().map(blur -> blur.apply(frame)).toArray(float[][]::new);
        return IntStream.range(0, noise.length)
                .mapToObj(i -> Statistics.difference(blurred[i], blurred[i + 2]))
                .toArray(float[][]::new);
    }

    /** Each spot at the finest scale at which it is clear, or else at that where it stands out most. */
    private void addPeaks(int frame, List<Peak> peaks) {
        float[][] bands = bands(frames[frame]);
        double[] spread = new double[bands.length];
        // The last term is the rounding of the blurs, for values below 2.
        Arrays.setAll(spread, i -> Math.min(noise[i], sizeOf(bands[i])) * noiseKind.tail(SCALES[i]) + 1e-6);
        List<Peak> found = new ArrayList<>();
        for (int i = 0; i < bands.length; i++) {
            float[] band = bands[i];
            BitSet finer = covered(found, (int) (2 * SCALES[i]));
            for (int pixel = 0; pixel < band.length; pixel++) {
                double contrast = band[pixel] / spread[i];
                if (!(contrast > LEAST_CONTRAST) || highestNear(band, pixel, 1) > band[pixel]) {
                    continue;
                }
                boolean last = i + 1 == bands.length;
                boolean belongsFurther = last
                        ? i > 0 && band[pixel] > BROAD * bands[i - 1][pixel]
                        : bands[i + 1][pixel] > BROAD * band[pixel]
                                || (contrast < CLEAR_CONTRAST && bands[i + 1][pixel] / spread[i + 1] > contrast);
                if (!belongsFurther
                        && !finer.get(pixel)
                        && highestNear(band, pixel, (int) (4 * SCALES[i]) + 2) < OVERSHADOWED * band[pixel]) {
                    found.add(new Peak(frame, pixel, SCALES[i], band[pixel], contrast));
                }
            }
        }
        peaks.addAll(found);
    }

    /** The pixels within reach of any of the peaks. */
    private BitSet covered(List<Peak> peaks, int reach) {
        int width = field.width();
        BitSet covered = new BitSet(field.pixels());
        for (Peak peak : peaks) {
            int column = peak.pixel() % width;
            for (int row = Math.max(0, peak.pixel() / width - reach); row <= peak.pixel() / width + reach; row++) {
                covered.set(
                        row * width + Math.max(0, column - reach), row * width + Math.min(width, column + reach + 1));
            }
        }
        return covered;
    }

    private float highestNear(float[] band, int pixel, int reach) {
        int width = field.width();
        float highest = band[pixel];
        for (int row = Math.max(0, pixel / width - reach);
                row <= Math.min(field.height() - 1, pixel / width + reach);
                row++) {
            for (int column = Math.max(0, pixel % width - reach);
                    column <= Math.min(width - 1, pixel % width + reach);
                    column++) {
                highest = band[row * width + column] > highest ? band[row * width + column] : highest;
            }
        }
        return highest;
    }
}
