package unravel.imaging.psf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.support.loops.VectorModule;

class FootprintTest {
    private static final int WIDTH = 21;
    private static final int HEIGHT = 15;
    private static final Psf PSF = Shapes.leaning(new Anchors(2, 2), 1.1);

    private final Random random = new Random(3);

    private float[] noise(FrameLayout layout, boolean positive) {
        float[] values = new float[WIDTH * HEIGHT];
        for (int pixel = 0; pixel < values.length; pixel++) {
            values[pixel] = positive ? random.nextFloat() : (float) random.nextGaussian();
        }
        return layout.spread(values);
    }

    private SpotForm anyForm() {
        return new SpotForm(random.nextInt(2), random.nextInt(3), random.nextInt(2));
    }

    @Test
    void aFormStretchesTheEchoAndTurnsItsPhase() {
        SpotForm form = new SpotForm(0, 4, 3);
        Footprint footprint =
                new Footprint(Psf.gaussian(1, 1.2), new FrameLayout(WIDTH, HEIGHT, true)).place(10, 7.3, form);
        for (int row = 4; row <= 10; row++) {
            double size = Math.exp(-Math.pow((row - 7.3) / (1.2 * Math.pow(1.06, 4)), 2) / 2);
            double angle = 0.36 * (row - 7.3) / 1.2;
            assertThat((double) footprint.value(0, 10, row)).isCloseTo(size * Math.cos(angle), within(0.02));
            assertThat((double) footprint.value(1, 10, row)).isCloseTo(size * Math.sin(angle), within(0.02));
        }
        assertThat(footprint.place(10, 7.3, SpotForm.USUAL).value(1, 10, 9)).isZero();
    }

    @Test
    void aGaussianIsLaidOnPixelsAsItsFormulaSays() {
        Psf psf = Psf.gaussian(1.4, 0.7);
        Footprint footprint = new Footprint(psf, new FrameLayout(WIDTH, HEIGHT, false));
        assertThat(psf.sigmaX()).isCloseTo(1.4, within(0.003));
        assertThat(psf.sigmaY()).isCloseTo(0.7, within(0.003));
        for (int trial = 0; trial < 200; trial++) {
            double x = random.nextDouble(-9, WIDTH + 9);
            double y = random.nextDouble(-5, HEIGHT + 5);
            int size = random.nextInt(-2, 6);
            double scale = Math.pow(SpotForm.SIZE_STEP, size);
            footprint.place(x, y, SpotForm.ofSize(size));
            for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
                int row = pixel / WIDTH;
                double distance = Math.hypot((pixel % WIDTH - x) / 1.4, (row - y) / 0.7) / scale;
                assertThat(Math.abs(footprint.value(0, pixel % WIDTH, row) - Math.exp(-distance * distance / 2)))
                        .isLessThan(0.006);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "false, true", "true, true"})
    void productsAreThoseOfThePixelsEvenOverTheEdge(boolean complex, boolean separable) {
        FrameLayout layout = new FrameLayout(WIDTH, HEIGHT, complex);
        // A pitch makes even a Gaussian inseparable, so both kinds meet.
        Psf psf = separable ? Psf.gaussian(1.6, 0.9) : PSF;
        Footprint one = new Footprint(psf, layout);
        Footprint other = new Footprint(psf, layout);
        float[] weights = noise(layout, true);
        double[] direct = new double[Footprint.PRODUCTS];
        double[] painted = new double[Footprint.PRODUCTS];
        for (int trial = 0; trial < 300; trial++) {
            one.place(random.nextDouble(-6, WIDTH + 6), random.nextDouble(-4, HEIGHT + 4), anyForm());
            other.place(one.x() + 4 * random.nextGaussian(), one.y() + 3 * random.nextGaussian(), anyForm());
            float[] real = new float[layout.length()];
            float[] imaginary = new float[layout.length()];
            double halfPower = other.addTo(weights, real, imaginary, 1, 0);

            Arrays.fill(direct, 0);
            one.correlate(weights, other, false, direct);
            one.measure(weights, real, imaginary, painted, new double[3 * Footprint.PRODUCTS]);

            double[] sums = new double[3];
            for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
                int at = layout.index(pixel);
                double re = one.value(0, pixel % WIDTH, pixel / WIDTH);
                double im = one.value(1, pixel % WIDTH, pixel / WIDTH);
                sums[0] += weights[at] * (re * real[at] + im * imaginary[at]);
                sums[1] += weights[at] * (re * imaginary[at] - im * real[at]);
                sums[2] += weights[at] * (real[at] * real[at] + imaginary[at] * imaginary[at]) / 2;
            }
            assertThat(direct).containsExactly(painted, within(1e-4));
            assertThat(new double[] {direct[0], direct[3], halfPower}).containsExactly(sums, within(1e-4));
        }
    }

    @Test
    void theSymmetricGramMatrixIsTheGeneralOne() {
        FrameLayout layout = new FrameLayout(30, 20, true);
        Random random = new Random(2);
        float[] pixels = new float[600];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = random.nextFloat();
        }
        float[] weights = layout.spread(pixels);
        for (Psf psf : List.of(PSF, Psf.gaussian(1.4, 0.9))) {
            Footprint footprint = new Footprint(psf, layout).place(1.3, 11.6, SpotForm.USUAL);
            double[] general = new double[3 * Footprint.PRODUCTS];
            double[] symmetric = general.clone();
            footprint.correlate(weights, footprint, true, general);
            footprint.measure(weights, weights, weights, new double[Footprint.PRODUCTS], symmetric);
            assertThat(general[0]).isGreaterThan(0.5);
            assertThat(symmetric).containsExactly(general, within(1e-5));
        }
    }

    @Test
    void separableProductsAreThoseOfPaintedImages() {
        FrameLayout layout = new FrameLayout(WIDTH, HEIGHT, true);
        PsfTable table = Psf.gaussian(1.9, 1.1).table(SpotForm.USUAL);
        float[] weights = noise(layout, true);
        Profiles one = new Profiles(table, layout);
        Profiles other = new Profiles(table, layout);
        for (int trial = 0; trial < 100; trial++) {
            double x = random.nextDouble(-2, WIDTH + 1);
            double y = random.nextDouble(-1, HEIGHT);
            one.place(x, y, table);
            other.place(x + random.nextDouble(-5, 5), y + random.nextDouble(-2, 2), table);
            PaintedProducts painted = new PaintedProducts(one, layout);
            PaintedProducts otherPainted = new PaintedProducts(other, layout);
            painted.paint();
            otherPainted.paint();
            double[] expected = new double[3 * Footprint.PRODUCTS];
            double[] found = expected.clone();

            painted.correlate(weights, otherPainted, true, expected);
            new SeparableProducts(one, layout).correlate(weights, other, true, found);

            assertThat(found).containsExactly(expected, within(1e-5));
        }
    }

    @Test
    void plainSumsDownColumnsGiveTheSameBitsAsVectors() {
        assertThat(outputs(VectorModule.formOf(ColumnKernels.class).orElseThrow()))
                .isDeepEqualTo(outputs(new PlainColumnKernels()));
    }

    private static float[][] outputs(ColumnKernels kernels) {
        float[][] arrays = randomArrays(5, 120);
        float[][] sums = new float[3][ColumnKernels.ZEROS + Kernels.LANES];
        kernels.correlate(arrays[0], 7, arrays[1], arrays[2], arrays[3], 3, 13, sums[0]);
        kernels.overlap(arrays[0], 2, arrays[4], 6, 5, arrays[1], 3, 13, sums[1]);
        kernels.add(arrays[4], 8, -1.3f, arrays[0], 7, arrays[1], arrays[2], 3, 13, sums[2]);
        return Stream.concat(Stream.of(arrays), Stream.of(sums)).toArray(float[][]::new);
    }

    private static float[][] randomArrays(int count, int length) {
        Random random = new Random(4);
        float[][] arrays = new float[count][length];
        for (float[] array : arrays) {
            for (int i = 0; i < array.length; i++) {
                array[i] = random.nextFloat() - 0.4f;
            }
        }
        return arrays;
    }

    @Test
    void plainLoopsGiveTheSameBitsAsVectors() {
        Kernels vector = VectorModule.formOf(Kernels.class).orElseThrow();
        assertThat(outputs(vector, PSF.table(SpotForm.USUAL)))
                .isDeepEqualTo(outputs(new PlainKernels(), PSF.table(SpotForm.USUAL)));
        PsfTable plain = Psf.gaussian(2, 1).table(SpotForm.USUAL);
        assertThat(outputs(vector, plain)).isDeepEqualTo(outputs(new PlainKernels(), plain));
    }

    private static float[][] outputs(Kernels kernels, PsfTable table) {
        float[][] arrays = randomArrays(6, 6 * table.rows * table.columns);
        Box box = new Box();
        box.rows = table.rows;
        box.columns = table.columns;
        box.imageStride = table.columns;
        box.imageLength = table.rows * table.columns;
        box.targetStride = table.columns + 3;
        box.weightStride = table.columns + 5;
        box.imaginaryAt = 7;
        int last = table.anchors.count() - 1;
        int[] corners = {table.start(0, 3), table.start(last, 3), table.start(last / 2, 3), table.start(last, 3)};
        kernels.blend(table, corners, new float[] {0.1f, 0.2f, 0.3f, 0.4f}, 0.3f, arrays[0]);
        kernels.paint(arrays[0], 0, table, arrays[1], arrays[2], box);
        float[][] sums = new float[6][2 * Kernels.ZEROS];
        kernels.correlate(arrays[2], arrays[3], arrays[4], box, sums[0]);
        kernels.correlate(arrays[2], arrays[3], arrays[4], arrays[5], box, sums[1]);
        kernels.correlateParts(arrays[2], arrays[3], arrays[4], arrays[5], box, sums[2]);
        kernels.gram(arrays[2], arrays[3], box, sums[3]);
        kernels.skew(arrays[2], arrays[3], box, sums[4]);
        kernels.add(arrays[2], 1.7f, 3 * box.imageLength, -0.6f, arrays[3], arrays[4], box, sums[5]);
        return Stream.concat(Stream.of(arrays), Stream.of(sums)).toArray(float[][]::new);
    }

    @Test
    void centringUndoesAShiftAndAFactor() {
        Profile bell = Profile.gaussian(1, 6);
        PsfShape shape = Shapes.leaning(Anchors.ONE, 1).shape();
        Profile zero = bell.resampled(d -> 0);
        Profile moved = bell.resampled(d -> 3 * bell.at(d - 0.3));
        // Adding a tenth of the odd term shifts the bell in y by a tenth of a pixel, to first order.
        Profile lean = moved.resampled(d -> 0.1 * moved.at(d));
        PsfShape off =
                new PsfShape(Anchors.ONE, shape.down(), new Profile[][][] {{{zero, zero, zero}, {moved, lean, zero}}});

        PsfShape centred = off.centred(1, 1);

        for (double d = -2; d <= 2; d += 0.5) {
            assertThat(centred.value(0, 0, d, d / 2)).isCloseTo(bell.at(d) * bell.at(d / 2), within(0.01));
            assertThat(centred.value(0, 1, d, d / 2)).isCloseTo(0, within(0.001));
        }
    }
}
