package unravel.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import unravel.imaging.Stack;
import unravel.preprocess.stage.Cleaned;
import unravel.settings.Cleaning;
import unravel.settings.Polarity;
import unravel.simulate.Example;
import unravel.simulate.Scene;
import unravel.support.Cancellation;
import unravel.support.InputException;
import unravel.support.Workers;

class ClutterTest {
    private static final Workers WORKERS = Workers.everyCore();
    private static final Scene BUBBLES =
            Scene.IQ_BLOCK.withSize(48, 40, 240).withDensity(10).withTissue(null);

    @ParameterizedTest
    @CsvSource({"false, 12, 3", "true, 12, 3", "true, 60, 4", "false, 2, 1"})
    void aGivenRankFindsTheVectorsThatAFullSvdWould(boolean complex, int frames, int rank) {
        Stack empty = Stack.ofReal(9, 7, new float[frames][63]);
        Stack stack = empty.withFrames(graded(frames, 63, 1), complex ? graded(frames, 63, 2) : null);
        // As a real matrix, a complex one has each singular value twice.
        int copies = complex ? 2 : 1;
        RealMatrix matrix = asRealMatrix(stack);
        SingularValueDecomposition svd = new SingularValueDecomposition(matrix);
        RealMatrix leading = svd.getU().getSubMatrix(0, copies * frames - 1, 0, copies * rank - 1);

        Cleaned cleaned =
                Cleaner.clean(stack, Cleaning.DEFAULTS.withClutterRank(rank).withPolarity(Polarity.BRIGHT), WORKERS);

        assertThat(cleaned.clutterVectors()).hasNumberOfRows(rank);
        for (double[] vector : cleaned.clutterVectors()) {
            assertThat(new ArrayRealVector(leading.preMultiply(vector)).getNorm())
                    .isCloseTo(1, within(1e-8));
        }
        for (int index = 0; index <= rank; index++) {
            double value = svd.getSingularValues()[copies * index];
            assertThat(cleaned.singularValues()[index]).isCloseTo(value, within(1e-6 * value));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0.02, 1, 1, 2, 0.04",
        "30, 0.02, 1, 2, 3, 0.04",
        "60, 0.02, 1, 3, 5, 0.06",
        "40, 0.5, 8, 20, 40, 0.4"
    })
    void tissueIsRemovedAndBubblesStay(double decibels, double motion, int modes, int least, int most, double harm) {
        Stack raw = BUBBLES.withTissue(new Scene.Tissue(decibels, motion, modes))
                .simulate(1)
                .stack();

        Cleaned cleaned = Cleaner.clean(raw, Cleaning.DEFAULTS, WORKERS);

        assertThat(cleaned.clutterRank()).isBetween(least, most);
        assertThat(relativeError(cleaned.stack(), BUBBLES.simulate(1).stack())).isLessThan(harm);
    }

    @Test
    void tissueOfUnevenBrightnessOrInPartOfTheFieldIsRemovedToo() {
        Stack bubbles = BUBBLES.simulate(2).stack();
        Stack both =
                BUBBLES.withTissue(new Scene.Tissue(40, 0.15, 5)).simulate(2).stack();
        for (IntToDoubleFunction gain :
                new IntToDoubleFunction[] {row -> Math.pow(10, 1 - row / 16.0), row -> row > 25 ? 1 : 0}) {
            Stack raw = bubbles.withFrames(
                    blend(bubbles.real(), both.real(), gain), blend(bubbles.imaginary(), both.imaginary(), gain));

            Stack cleaned = Cleaner.clean(raw, Cleaning.DEFAULTS, WORKERS).stack();

            assertThat(relativeError(raw, bubbles)).isGreaterThan(1e4);
            assertThat(relativeError(cleaned, bubbles)).isLessThan(0.3);
        }
    }

    @Test
    void aSmallRegionWithCorrelatedNoiseOrFewBubblesLosesOnlyItsTissue() {
        Scene region = BUBBLES.withSize(32, 32, 200).withDensity(1.7).withTissue(new Scene.Tissue(30, 0.02, 1));
        Scene correlated = region.withPsf(4, 4).withSpeeds(1.5, 3).withNoise(new Scene.Noise(8, 2.4, 0, 0));
        for (Scene scene :
                new Scene[] {correlated, region.withSpeeds(0.03, 0.06).withSnr(40)}) {
            for (int seed = 0; seed < 3; seed++) {
                assertThat(Cleaner.clean(scene.simulate(seed).stack(), Cleaning.DEFAULTS, WORKERS)
                                .clutterRank())
                        .isBetween(2, 4);
            }
        }
    }

    @Test
    void movingTissueIsRemovedFromRealFrames() {
        Scene scene = BUBBLES.withTissue(new Scene.Tissue(30, 0.02, 1));
        Stack raw = scene.simulate(1).stack();

        assertThat(Cleaner.clean(raw.withFrames(raw.real(), null), Cleaning.DEFAULTS, WORKERS)
                        .clutterRank())
                .isBetween(2, 3);
    }

    static Stream<Stack> withoutTissue() {
        Scene linear = BUBBLES.withSignal(Scene.Signal.LINEAR);
        Stack background = linear.withSize(44, 30, 24).simulate(1).stack();
        Stream<Stack> scenes = Stream.of(
                        BUBBLES,
                        BUBBLES.withSpeeds(0.03, 0.06).withSnr(30),
                        BUBBLES.withSize(48, 40, 24).withSpeeds(0.03, 0.06),
                        BUBBLES.withPsf(4, 4).withEcho(new Scene.Echo(0.25, 0)).withDensity(4),
                        BUBBLES.withDensity(0).withNoise(new Scene.Noise(8, 2, 1, 0)),
                        BUBBLES.withSignal(Scene.Signal.ENVELOPE),
                        linear.withNoise(new Scene.Noise(30, 0, 0, 5)).withSpeeds(0.03, 0.06),
                        linear.withSnr(Double.POSITIVE_INFINITY),
                        linear.withSnr(Double.POSITIVE_INFINITY).withDensity(0))
                .map(scene -> scene.simulate(3).stack());
        return Stream.concat(
                scenes,
                Stream.of(
                        Example.CROSS_FADING.simulate().stack(),
                        background.withFrames(background.real(), background.real()),
                        Stack.ofReal(4, 4, new float[5][16]),
                        Stack.ofReal(1, 1, new float[][] {{1}})));
    }

    @ParameterizedTest(name = "stack {index}")
    @MethodSource("withoutTissue")
    void aStackWithoutTissueIsLeftAlone(Stack raw) {
        Cleaned cleaned = Cleaner.clean(raw, Cleaning.DEFAULTS, WORKERS);

        assertThat(cleaned.clutterRank()).isZero();
        assertThat(cleaned.stack()).isSameAs(raw);
    }

    @Test
    void theResultDoesNotDependOnTheThreads() {
        Stack raw = BUBBLES.withTissue(new Scene.Tissue(30, 0.1, 3)).simulate(4).stack();

        Stack one = Cleaner.clean(raw, Cleaning.DEFAULTS, new Workers(1, new Cancellation()))
                .stack();
        Stack five = Cleaner.clean(raw, Cleaning.DEFAULTS, new Workers(5, new Cancellation()))
                .stack();

        assertThat(relativeError(one, five)).isZero();
    }

    @Test
    void bordersAndMissingFramesAreLeftOutAndDoNotSpread() {
        Stack raw =
                BUBBLES.withTissue(new Scene.Tissue(30, 0.02, 1)).simulate(5).stack();
        for (float[][] part : new float[][][] {raw.real(), raw.imaginary()}) {
            for (float[] frame : part) {
                frame[0] = Float.NaN;
                frame[1] = 0;
            }
            Arrays.fill(part[100], 2, part[100].length, Float.NaN);
        }

        Cleaned cleaned = Cleaner.clean(raw, Cleaning.DEFAULTS, WORKERS);

        float[][] frames = cleaned.stack().real();
        assertThat(cleaned.clutterRank()).isBetween(2, 3);
        assertThat(Arrays.asList(frames)).allSatisfy(frame -> {
            assertThat(frame[0]).isNaN();
            assertThat(frame[1]).isNaN();
        });
        assertThat(frames[100][500]).isNaN();
        for (int pixel = 2; pixel < frames[101].length; pixel++) {
            assertThat(Math.abs(frames[101][pixel])).isLessThan(400);
        }
        assertThat(raw.real()[100][500]).isNaN();
    }

    @Test
    void aRankThatLeavesNothingIsRefused() {
        Stack raw = Stack.ofReal(3, 3, graded(4, 9, 1));

        assertThatThrownBy(() -> Cleaner.clean(raw, Cleaning.DEFAULTS.withClutterRank(4), WORKERS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("4 frames");
    }

    @Test
    void itStopsWhenAsked() {
        Workers stopped = new Workers(2, new Cancellation());
        stopped.cancellation().request();

        assertThatThrownBy(() -> Cleaner.clean(Stack.ofReal(3, 3, graded(4, 9, 1)), Cleaning.DEFAULTS, stopped))
                .isInstanceOf(CancellationException.class);
    }

    /** Random frames whose singular values fall steadily. */
    private static float[][] graded(int frames, int pixels, long seed) {
        Random random = new Random(seed);
        float[][] values = new float[frames][pixels];
        for (float[] frame : values) {
            for (int pixel = 0; pixel < pixels; pixel++) {
                frame[pixel] = (float) (random.nextGaussian() * Math.pow(0.7, pixel));
            }
        }
        return values;
    }

    private static RealMatrix asRealMatrix(Stack stack) {
        int frames = stack.frameCount();
        int pixels = stack.width() * stack.height();
        int copies = stack.isComplex() ? 2 : 1;
        RealMatrix matrix = MatrixUtils.createRealMatrix(copies * frames, copies * pixels);
        for (int frame = 0; frame < frames; frame++) {
            for (int pixel = 0; pixel < pixels; pixel++) {
                matrix.setEntry(frame, pixel, stack.real()[frame][pixel]);
                if (stack.isComplex()) {
                    matrix.setEntry(frames + frame, pixels + pixel, stack.real()[frame][pixel]);
                    matrix.setEntry(frames + frame, pixel, stack.imaginary()[frame][pixel]);
                    matrix.setEntry(frame, pixels + pixel, -stack.imaginary()[frame][pixel]);
                }
            }
        }
        return matrix;
    }

    private static float[][] blend(float[][] from, float[][] to, IntToDoubleFunction gainOfRow) {
        float[][] blended = new float[from.length][from[0].length];
        for (int pixel = 0; pixel < from[0].length; pixel++) {
            double gain = gainOfRow.applyAsDouble(pixel / BUBBLES.width());
            for (int frame = 0; frame < from.length; frame++) {
                blended[frame][pixel] = (float) (from[frame][pixel] + gain * (to[frame][pixel] - from[frame][pixel]));
            }
        }
        return blended;
    }

    /** The energy of the difference, as a share of the reference's. */
    private static double relativeError(Stack stack, Stack reference) {
        double difference = 0;
        double energy = 0;
        for (int frame = 0; frame < stack.frameCount(); frame++) {
            for (int pixel = 0; pixel < stack.real()[frame].length; pixel++) {
                double re = reference.real()[frame][pixel];
                double im = reference.imaginary()[frame][pixel];
                difference += Math.pow(stack.real()[frame][pixel] - re, 2);
                difference += Math.pow(stack.imaginary()[frame][pixel] - im, 2);
                energy += re * re + im * im;
            }
        }
        return difference / energy;
    }
}
