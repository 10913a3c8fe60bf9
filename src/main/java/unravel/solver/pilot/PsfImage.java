package unravel.solver.pilot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;
import unravel.imaging.psf.Anchors;
import unravel.imaging.psf.Profile;
import unravel.imaging.psf.Psf;
import unravel.imaging.psf.PsfShape;
import unravel.preprocess.Carrier;
import unravel.settings.MeasuredPsf;
import unravel.support.Quantiles;

/** Makes a PSF, the same all over the field, from an image that the user has measured. */
final class PsfImage {
    private static final int TERMS = 3;
    /** Of the windowed sinc that fills in between pixels. */
    private static final int LOBES = 5;

    private static final double STEP = 0.125;
    private static final double FAINTEST_LOBE = 0.01;

    private PsfImage() {}

    /** With the carrier that was taken out of complex frames; null for real ones, which get the PSF's magnitudes. */
    static Psf psfOf(MeasuredPsf image, @Nullable Carrier carrier) {
        int width = image.width();
        double[][] values = valuesOf(image, carrier);
        int brightest = IntStream.range(0, width * image.height())
                .boxed()
                .max(Comparator.comparingDouble(pixel ->
                        Math.hypot(values[pixel / width][pixel % width], values[pixel / width][width + pixel % width])))
                .orElseThrow();
        SingularValueDecomposition terms = new SingularValueDecomposition(new Array2DRowRealMatrix(values, false));
        List<Profile> down = new ArrayList<>();
        Profile[][][] across = new Profile[1][carrier == null ? 1 : 2][TERMS];
        for (int term = 0; term < TERMS; term++) {
            down.add(through(terms.getU().getColumn(term), brightest / width));
            double[] inX = terms.getV()
                    .getColumnVector(term)
                    .mapMultiply(terms.getSingularValues()[term])
                    .toArray();
            for (int part = 0; part < across[0].length; part++) {
                across[0][part][term] =
                        through(Arrays.copyOfRange(inX, part * width, (part + 1) * width), brightest % width);
            }
        }
        PsfShape shape = new PsfShape(Anchors.ONE, down, across);
        Psf rough = Psf.of(shape, Double.POSITIVE_INFINITY);
        return Psf.of(shape.centred(rough.sigmaX(), rough.sigmaY()), FAINTEST_LOBE);
    }

    /** Each row holds its real parts and then its imaginary ones. A real image loses the level of its border. */
    private static double[][] valuesOf(MeasuredPsf image, @Nullable Carrier carrier) {
        int width = image.width();
        float[] real = image.real();
        float[] imaginary = image.imaginary();
        double ground = imaginary != null
                ? 0
                : Quantiles.of(
                        IntStream.range(0, real.length)
                                .filter(pixel -> pixel % width == 0
                                        || pixel % width == width - 1
                                        || pixel < width
                                        || pixel >= real.length - width)
                                .mapToDouble(pixel -> real[pixel])
                                .toArray(),
                        0.5);
        double[][] values = new double[image.height()][2 * width];
        for (int pixel = 0; pixel < real.length; pixel++) {
            double[] row = values[pixel / width];
            int column = pixel % width;
            if (imaginary == null) {
                row[column] = real[pixel] - ground;
            } else if (carrier == null) {
                row[column] = Math.hypot(real[pixel], imaginary[pixel]);
            } else {
                int rowNumber = pixel / width;
                double angle = -(carrier.perColumn() * column + carrier.perRow() * rowNumber);
                row[column] = real[pixel] * Math.cos(angle) - imaginary[pixel] * Math.sin(angle);
                row[width + column] = real[pixel] * Math.sin(angle) + imaginary[pixel] * Math.cos(angle);
            }
        }
        return values;
    }

    private static Profile through(double[] samples, int centre) {
        return Profile.of(STEP, Math.max(centre, samples.length - 1 - centre) + 1, offset -> {
            double position = centre + offset;
            double sum = 0;
            for (int i = Math.max(0, (int) Math.ceil(position - LOBES));
                    i < Math.min(samples.length, position + LOBES);
                    i++) {
                sum += samples[i] * sinc(position - i) * sinc((position - i) / LOBES);
            }
            return sum;
        });
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }
}
