package unravel.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import unravel.curve.Track;
import unravel.support.Cancellation;
import unravel.support.Workers;

/**
 * Fourier ring correlation between the density maps of the odd and the even tracks. Whole tracks are dealt out, because
 * the points of one track are not independent.
 *
 * @param frequency of each ring, in cycles per length unit
 * @param threshold van Heel and Schatz's half-bit curve
 * @param resolution one over the frequency at which the correlation first falls below the threshold, in the fine length
 *     unit; NaN when it never rises above it, or stays above it down to two map pixels
 */
public record RingCorrelation(
        Units units, double[] frequency, double[] correlation, double[] threshold, double resolution)
        implements Measurement {
    static final Measurable OFFERED = Measurable.ofWholeMap(
            "Resolution",
            "Fourier ring correlation between two halves of the tracks. If the curve stays above the threshold, "
                    + "raise the zoom; if it never gets there, more tracks are needed.",
            (input, workers) -> of(input.tracks(), input.field(), input.map(), workers));

    private static final int SIDE = 1024;
    private static final int RINGS = 128;
    private static final double TAPERED_SHARE = 0.125;

    public static RingCorrelation of(List<Track> tracks, FieldOfView field, MapOptions options, Workers workers) {
        Units units = field.units();
        MapOptions density = options.withKind(MapKind.DENSITY);
        double[][] even = spectrumInput(VesselMap.of(half(tracks, 0), field, density, workers));
        double[][] odd = spectrumInput(VesselMap.of(half(tracks, 1), field, density, workers));
        // One complex transform serves both real images.
        transform(even, odd, workers.cancellation());

        int rings = Math.max(4, Math.min(RINGS, Math.min(field.width(), field.height()) * options.zoom() / 2));
        double ringWidth = 0.5 / Math.max(1, units.aspect()) / rings;
        Rings sums = new Rings(rings);
        for (int row = 0; row < SIDE; row++) {
            for (int column = 0; column < SIDE; column++) {
                double down = signedFrequency(row) / units.aspect();
                double across = signedFrequency(column);
                int ring = (int) (Math.sqrt(across * across + down * down) / ringWidth + 0.5) - 1;
                if (ring >= 0 && ring < rings) {
                    int mirrorRow = (SIDE - row) % SIDE;
                    int mirrorColumn = (SIDE - column) % SIDE;
                    double real = even[row][column];
                    double imaginary = odd[row][column];
                    sums.add(ring, real, imaginary, even[mirrorRow][mirrorColumn], odd[mirrorRow][mirrorColumn]);
                }
            }
        }
        // Padding a small map samples its spectrum more finely, but adds no independent values.
        double independent = Math.min(1, (double) field.width() * options.zoom() / SIDE)
                * Math.min(1, (double) field.height() * options.zoom() / SIDE);
        double[] frequency = new double[rings];
        double[] correlation = new double[rings];
        double[] threshold = new double[rings];
        Arrays.setAll(frequency, ring -> (ring + 1) * ringWidth * options.zoom() / units.length());
        Arrays.setAll(correlation, sums::correlation);
        Arrays.setAll(threshold, ring -> halfBit(Math.max(1, independent * sums.samples[ring])));
        double resolution = units.fineLength() / units.length() / crossing(frequency, correlation, threshold);
        return new RingCorrelation(units, frequency, correlation, threshold, resolution);
    }

    private static List<Track> half(List<Track> tracks, int parity) {
        return IntStream.range(0, tracks.size())
                .filter(index -> index % 2 == parity)
                .mapToObj(tracks::get)
                .toList();
    }

    /** Tapers the map's edges, and wraps it onto a fixed square, which samples the same spectrum at any size. */
    private static double[][] spectrumInput(VesselMap map) {
        double[] across = taper(map.width());
        double[] down = taper(map.height());
        double[][] square = new double[SIDE][SIDE];
        float[] counts = map.counts();
        for (int row = 0; row < down.length; row++) {
            for (int column = 0; column < across.length; column++) {
                square[row % SIDE][column % SIDE] += counts[row * across.length + column] * across[column] * down[row];
            }
        }
        return square;
    }

    private static double[] taper(int size) {
        double[] weights = new double[size];
        Arrays.setAll(weights, i -> {
            double fromEdge = Math.min(i + 0.5, size - i - 0.5) / (TAPERED_SHARE * size);
            return fromEdge >= 1 ? 1 : 0.5 - 0.5 * Math.cos(Math.PI * fromEdge);
        });
        return weights;
    }

    private static void transform(double[][] real, double[][] imaginary, Cancellation cancellation) {
        for (int axis = 0; axis < 2; axis++) {
            for (int row = 0; row < SIDE; row++) {
                cancellation.throwIfRequested();
                FastFourierTransformer.transformInPlace(
                        new double[][] {real[row], imaginary[row]}, DftNormalization.STANDARD, TransformType.FORWARD);
            }
            transpose(real);
            transpose(imaginary);
        }
    }

    private static void transpose(double[][] square) {
        for (int row = 0; row < SIDE; row++) {
            for (int column = 0; column < row; column++) {
                double held = square[row][column];
                square[row][column] = square[column][row];
                square[column][row] = held;
            }
        }
    }

    private static double signedFrequency(int index) {
        return (double) (index <= SIDE / 2 ? index : index - SIDE) / SIDE;
    }

    private static double halfBit(double samples) {
        double root = Math.sqrt(samples);
        return (0.2071 + 1.9102 / root) / (1.2071 + 0.9102 / root);
    }

    /** A running mean over five rings keeps one noisy ring from deciding. */
    private static double crossing(double[] frequency, double[] correlation, double[] threshold) {
        double previous = Double.NaN;
        for (int ring = 0; ring < frequency.length; ring++) {
            int reach = Math.min(2, Math.min(ring, frequency.length - 1 - ring));
            double margin = Arrays.stream(correlation, ring - reach, ring + reach + 1)
                            .average()
                            .orElseThrow()
                    - threshold[ring];
            if (previous > 0 && margin <= 0) {
                return frequency[ring - 1] + (frequency[ring] - frequency[ring - 1]) * previous / (previous - margin);
            }
            if (ring >= 4 && margin <= 0) {
                break;
            }
            previous = margin;
        }
        return Double.NaN;
    }

    @Override
    public String headline() {
        return Double.isNaN(resolution)
                ? "The threshold is not crossed"
                : "Resolution " + Measurement.amount(resolution, units.fineLengthUnit());
    }

    @Override
    public List<Double> marks() {
        return List.of(units.fineLength() / units.length() / resolution);
    }

    @Override
    public List<Quantity> quantities() {
        return List.of(new Quantity("Resolution (half-bit)", resolution, units.fineLengthUnit()));
    }

    @Override
    public List<Series> curve() {
        return List.of(
                new Series("Spatial frequency", "1/" + units.lengthUnit(), frequency),
                new Series("Ring correlation", "", correlation),
                new Series("Half-bit threshold", "", threshold, Style.DASHED));
    }

    private static final class Rings {
        private final double[] shared;
        private final double[] evenPower;
        private final double[] oddPower;
        private final int[] samples;

        Rings(int count) {
            shared = new double[count];
            evenPower = new double[count];
            oddPower = new double[count];
            samples = new int[count];
        }

        /** Takes the joint transform at a frequency and at its negative, which together give both spectra. */
        void add(int ring, double real, double imaginary, double mirrorReal, double mirrorImaginary) {
            double evenReal = real + mirrorReal;
            double evenImaginary = imaginary - mirrorImaginary;
            double oddReal = imaginary + mirrorImaginary;
            double oddImaginary = mirrorReal - real;
            shared[ring] += evenReal * oddReal + evenImaginary * oddImaginary;
            evenPower[ring] += evenReal * evenReal + evenImaginary * evenImaginary;
            oddPower[ring] += oddReal * oddReal + oddImaginary * oddImaginary;
            samples[ring]++;
        }

        double correlation(int ring) {
            // An empty half has only the other's rounding errors for a spectrum.
            boolean empty = Math.min(evenPower[ring], oddPower[ring]) <= 1e-16 * (evenPower[ring] + oddPower[ring]);
            return empty ? 0 : shared[ring] / Math.sqrt(evenPower[ring] * oddPower[ring]);
        }
    }
}
