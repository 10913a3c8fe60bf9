package unravel.preprocess;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import unravel.imaging.Convolution;
import unravel.support.BandedSystem;
import unravel.support.Quantiles;

/** Finds the clearest spots in single frames and measures them, for a first idea of the PSF. */
final class Blobs {
    private static final double[] SCALES = {0.8, 1.3, 2.1, 3.4, 5.5};
    private static final int MOST_BLOBS = 120;
    private static final int PIXELS_FOR_SCALE = 150_000;
    private static final double LEAST_CONTRAST = 4;
    private static final int FEWEST_BLOBS = 5;
    /** Noise alone, if skewed as magnitudes are, makes up to so many peaks in a square one scale wide. */
    private static final double CHANCE = 2e-4;

    /** A spot's widths and height, or the typical ones. */
    record Shape(double sigmaX, double sigmaY, double height) {}

    private record Peak(int frame, int pixel, double contrast) {}

    private final float[][] frames;
    private final Field field;

    Blobs(float[][] frames, Field field) {
        this.frames = frames;
        this.field = field;
    }

    Optional<Shape> typical() {
        double scale = SCALES[0];
        double best = Double.NEGATIVE_INFINITY;
        for (double candidate : SCALES) {
            double skewness = skewness(candidate);
            if (skewness > best && 6 * candidate < Math.min(field.width(), field.height())) {
                best = skewness;
                scale = candidate;
            }
        }
        List<Peak> peaks = peaks(scale);
        Optional<Shape> first = medianShape(peaks, new Shape(scale, scale, 0));
        return first.flatMap(shape -> medianShape(peaks, shape));
    }

    /** Noise is symmetric and spots are not, so the band that holds the spots is the most skewed. */
    private double skewness(double scale) {
        BandPass filter = new BandPass(scale);
        double second = 0;
        double third = 0;
        long count = 0;
        int stride = 1 + (int) Math.min(frames.length / 3, (long) frames.length * field.pixels() / PIXELS_FOR_SCALE);
        for (int frame = 0; frame < frames.length; frame += stride) {
            for (float value : filter.apply(frames[frame])) {
                second += value * value;
                third += value * value * value;
            }
            count += field.pixels();
        }
        return second > 0 ? third / count / Math.pow(second / count, 1.5) : 0;
    }

    private List<Peak> peaks(double scale) {
        BandPass filter = new BandPass(scale);
        List<Peak> peaks = new ArrayList<>();
        for (int frame = 0; frame < frames.length && peaks.size() < 4 * MOST_BLOBS; frame++) {
            float[] band = filter.apply(frames[frame]);
            double spread = spread(band);
            for (int pixel = field.width() + 1; pixel < band.length - field.width() - 1; pixel++) {
                if (band[pixel] > LEAST_CONTRAST * spread && isMaximum(band, pixel)) {
                    peaks.add(new Peak(frame, pixel, band[pixel] / spread));
                }
            }
        }
        if (peaks.size() < CHANCE * frames.length * field.pixels() / (scale * scale) && peaks.size() < 4 * MOST_BLOBS) {
            peaks.removeIf(peak -> peak.contrast() < 1.5 * LEAST_CONTRAST);
        }
        peaks.sort(Comparator.comparingDouble(peak -> -peak.contrast()));
        // The brighter half, evenly: the very brightest are often two spots in one.
        int kept = peaks.size() > 8 * FEWEST_BLOBS ? peaks.size() / 2 : peaks.size();
        List<Peak> chosen = new ArrayList<>();
        for (int i = 0; i < kept; i += 1 + kept / MOST_BLOBS) {
            chosen.add(peaks.get(i));
        }
        return chosen;
    }

    private static double spread(float[] band) {
        float[] sizes = new float[band.length / 3 + 1];
        int count = 0;
        double squares = 0;
        for (int i = 0; i < band.length; i += 3) {
            sizes[count++] = Math.abs(band[i]);
            squares += band[i] * band[i];
        }
        return Math.max(Quantiles.of(sizes, count, 0.3) / 0.385, 0.3 * Math.sqrt(squares / count));
    }

    private boolean isMaximum(float[] band, int pixel) {
        for (int row = -1; row <= 1; row++) {
            for (int column = -1; column <= 1; column++) {
                if (band[pixel + row * field.width() + column] > band[pixel]) {
                    return false;
                }
            }
        }
        return true;
    }

    private Optional<Shape> medianShape(List<Peak> peaks, Shape guess) {
        List<Shape> shapes = new ArrayList<>();
        for (Peak peak : peaks) {
            fit(peak, guess).ifPresent(shapes::add);
        }
        return shapes.size() < FEWEST_BLOBS
                ? Optional.empty()
                : Optional.of(new Shape(
                        median(shapes, Shape::sigmaX), median(shapes, Shape::sigmaY), median(shapes, Shape::height)));
    }

    private static double median(List<Shape> shapes, ToDoubleFunction<Shape> feature) {
        return Quantiles.of(shapes.stream().mapToDouble(feature).toArray(), 0.45);
    }

    /** Gauss-Newton on height, offset, x, y and the logarithms of the widths. */
    private Optional<Shape> fit(Peak peak, Shape guess) {
        int column = peak.pixel() % field.width();
        int row = peak.pixel() / field.width();
        int reachX = (int) Math.ceil(2.5 * guess.sigmaX());
        int reachY = (int) Math.ceil(2.5 * guess.sigmaY());
        if (column < reachX || row < reachY || column + reachX >= field.width() || row + reachY >= field.height()) {
            return Optional.empty();
        }
        double[] p = {0, 0, 0, 0, Math.log(guess.sigmaX()), Math.log(guess.sigmaY())};
        double[] step = new double[6];
        double[] damping = new double[6];
        BandedSystem system = new BandedSystem();
        for (int iteration = 0; iteration < 7; iteration++) {
            linearise(peak, reachX, reachY, p, system);
            for (int i = 0; i < 6; i++) {
                damping[i] = i >= 2 && iteration == 0 ? Double.POSITIVE_INFINITY : 0.02 * system.diagonal(i);
            }
            if (Double.isNaN(system.solve(damping, step))) {
                return Optional.empty();
            }
            for (int i = 0; i < 6; i++) {
                p[i] += i < 2 ? step[i] : Math.max(-0.4, Math.min(0.4, step[i]));
            }
        }
        Shape shape = new Shape(Math.exp(p[4]), Math.exp(p[5]), p[0]);
        return shape.height() > 0 && Math.min(shape.sigmaX(), shape.sigmaY()) > 0.35
                ? Optional.of(shape)
                : Optional.empty();
    }

    private void linearise(Peak peak, int reachX, int reachY, double[] p, BandedSystem system) {
        int[] indices = {0, 1, 2, 3, 4, 5};
        double[] slopes = new double[6];
        double sigmaX = Math.exp(p[4]);
        double sigmaY = Math.exp(p[5]);
        system.reset(6, 5);
        for (int dy = -reachY; dy <= reachY; dy++) {
            for (int dx = -reachX; dx <= reachX; dx++) {
                int pixel = peak.pixel() + dy * field.width() + dx;
                double u = (dx - p[2]) / sigmaX;
                double v = (dy - p[3]) / sigmaY;
                double bell = Math.exp(-(u * u + v * v) / 2);
                slopes[0] = bell;
                slopes[1] = 1;
                slopes[2] = p[0] * bell * u / sigmaX;
                slopes[3] = p[0] * bell * v / sigmaY;
                slopes[4] = p[0] * bell * u * u;
                slopes[5] = p[0] * bell * v * v;
                double misfit = p[0] * bell + p[1] - frames[peak.frame()][pixel];
                system.addSquare(indices, slopes, 6, field.contains(pixel) ? 1 : 0, misfit);
            }
        }
    }

    /** A difference of Gaussians that sees no edge at the border of the field. */
    private final class BandPass {
        private final Convolution fine;
        private final Convolution coarse;
        private final float[] fineSupport;
        private final float[] coarseSupport;

        BandPass(double scale) {
            fine = Convolution.gaussian(field.width(), field.height(), scale, scale);
            coarse = Convolution.gaussian(field.width(), field.height(), 2.5 * scale, 2.5 * scale);
            float[] inside = new float[field.pixels()];
            for (int pixel = 0; pixel < inside.length; pixel++) {
                inside[pixel] = field.contains(pixel) ? 1 : 0;
            }
            fineSupport = fine.apply(inside);
            coarseSupport = coarse.apply(inside);
        }

        float[] apply(float[] frame) {
            float[] band = fine.apply(frame);
            float[] ground = coarse.apply(frame);
            for (int i = 0; i < band.length; i++) {
                band[i] = field.contains(i) ? band[i] - ground[i] * fineSupport[i] / coarseSupport[i] : 0;
            }
            return band;
        }
    }
}
