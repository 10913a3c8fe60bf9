package unravel.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import unravel.curve.Track;
import unravel.imaging.Stack;

class SceneTest {
    private static final Scene SMALL = Scene.DEFAULTS.withSize(48, 40, 100).withDensity(5);
    /** So sparse that the first source to be drawn is the only one. */
    private static final Scene LONE = SMALL.withDensity(0.01).withSnr(Double.POSITIVE_INFINITY);

    @ParameterizedTest
    @EnumSource(Example.class)
    void anExamplesTruthLiesWithinItsStack(Example example) {
        Simulation simulation = example.simulate();

        assertThat(simulation.truth()).isNotEmpty().allSatisfy(track -> {
            assertThat(track.firstFrame()).isNotNegative();
            assertThat(track.lastFrame()).isLessThan(simulation.stack().frameCount());
        });
        assertThat(Score.of(simulation, simulation.truth()).solved()).isTrue();
    }

    @Test
    void theFirstPhantomHasThePapersWidthAndNoise() {
        Simulation simulation = Example.CROSS.simulate();

        assertThat(simulation.psfSigma().x()).isCloseTo(2.227, within(0.001));
        assertThat(simulation.noise()).isCloseTo(1.2, withinPercentage(6));
        assertThat(Math.sqrt(meanProduct(simulation.stack(), 0, 0))).isCloseTo(simulation.noise(), withinPercentage(6));
    }

    @Test
    void theSeedAloneDecidesTheStack() {
        assertThat(SMALL.simulate(7).stack().real())
                .isDeepEqualTo(SMALL.simulate(7).stack().real());
        assertThat(SMALL.simulate(7).stack().real()[0])
                .isNotEqualTo(SMALL.simulate(8).stack().real()[0]);
    }

    @ParameterizedTest
    @CsvSource({"0.03, 0.06", "0.2, 0.9", "1.5, 3"})
    void bubblesHaveTheDensityAndSpeedsAskedFor(double min, double max) {
        Simulation simulation = SMALL.withDensity(20).withSpeeds(min, max).simulate(1);

        assertThat(simulation.truth().stream().mapToInt(Track::frameCount).sum() / 100.0)
                .isBetween(20.0, 21.0);
        assertThat(simulation.truth()).allSatisfy(track -> {
            assertThat(Math.hypot(track.vx()[0], track.vy()[0])).isBetween(0.4 * min, 1.25 * max);
            assertThat(track.vy()[0] * Math.cos(track.theta()[0]) - track.vx()[0] * Math.sin(track.theta()[0]))
                    .isCloseTo(0, within(1e-5));
        });
    }

    @Test
    void brownianStepsHaveTheDeviationAskedFor() {
        double meanSquare = SMALL.withDensity(30).withDiffusion(0.6).simulate(1).truth().stream()
                .flatMapToDouble(track -> IntStream.range(1, track.frameCount())
                        .mapToDouble(i -> Math.pow(track.x()[i] - track.x()[i - 1], 2)))
                .average()
                .orElseThrow();

        assertThat(Math.sqrt(meanSquare)).isCloseTo(0.6, withinPercentage(5));
    }

    @Test
    void aSourceIsDrawnWhereItsTruthSaysWithTheWidthOfItsDepth() {
        Simulation simulation = firstWellInside(LONE.withBeam(new Scene.Beam(1.5, 0.9, 0.6, 0)));
        Track track = simulation.truth().get(0);
        int i = track.frameCount() / 2;
        float[] frame = simulation.stack().real()[track.firstFrame() + i];
        double sigmaX = 1.5 * (0.7 + 0.6 * track.y()[i] / 39);
        double[] moments = new double[5];
        for (int pixel = 0; pixel < frame.length; pixel++) {
            double dx = pixel % 48 - track.x()[i];
            double dy = pixel / 48 - track.y()[i];
            double[] powers = {1, dx, dy, dx * dx, dy * dy};
            double share = (frame[pixel] - frame[0]) / (2 * Math.PI * sigmaX * 0.9 * track.amplitude()[i]);
            Arrays.setAll(moments, k -> moments[k] + share * powers[k]);
        }

        assertThat(moments).containsExactly(new double[] {1, 0, 0, sigmaX * sigmaX, 0.81}, within(0.005));
    }

    @Test
    void anEchosPhaseTurnsTwicePerWavelengthAndItsEnvelopeIsItsMagnitude() {
        Scene scene = LONE.withSignal(Scene.Signal.IQ).withEcho(new Scene.Echo(0.3, 0));
        Simulation simulation = firstWellInside(scene);
        Track track = simulation.truth().get(0);
        int i = track.frameCount() / 2;
        double turn = phase(simulation, i + 1) - phase(simulation, i);

        assertThat(Math.IEEEremainder(turn + 4 * Math.PI * 0.3 * (track.y()[i + 1] - track.y()[i]), 2 * Math.PI))
                .isCloseTo(0, within(1e-3));
        assertThat(firstWellInside(scene.withSignal(Scene.Signal.ENVELOPE))
                        .stack()
                        .real()[track.firstFrame() + i])
                .isEqualTo(simulation.stack().brightness(track.firstFrame() + i));
    }

    @Test
    void noiseHasItsLevelGrowthAndCorrelation() {
        Stack stack = SMALL.withDensity(0)
                .withSignal(Scene.Signal.IQ)
                .withNoise(new Scene.Noise(5, 1, 1, 0))
                .simulate(1)
                .stack();
        double eachPart = Scene.PEAK / 5 / Math.sqrt(2);

        assertThat(Math.sqrt(meanProduct(stack, 0, 0))).isCloseTo(0.5 * eachPart, withinPercentage(6));
        assertThat(Math.sqrt(meanProduct(stack, 39, 0))).isCloseTo(1.5 * eachPart, withinPercentage(6));
        assertThat(meanProduct(stack, 20, 1) / meanProduct(stack, 20, 0)).isCloseTo(Math.exp(-0.25), within(0.04));
    }

    @Test
    void tissueHasItsLevel() {
        Stack stack = LONE.withSignal(Scene.Signal.IQ)
                .withTissue(new Scene.Tissue(30, 0.02, 1))
                .simulate(1)
                .stack();
        double power = IntStream.range(0, 40)
                .mapToDouble(row -> 2 * meanProduct(stack, row, 0))
                .average()
                .orElseThrow();

        assertThat(10 * Math.log10(power / (Scene.PEAK * Scene.PEAK))).isCloseTo(30, within(1.0));
    }

    private static Simulation firstWellInside(Scene scene) {
        for (int seed = 0; ; seed++) {
            Simulation simulation = scene.simulate(seed);
            Track track = simulation.truth().get(0);
            int i = track.frameCount() / 2;
            if (track.frameCount() > 4 && Math.abs(track.x()[i] - 24) < 14 && Math.abs(track.y()[i] - 20) < 14) {
                return simulation;
            }
        }
    }

    private static double phase(Simulation simulation, int index) {
        Track track = simulation.truth().get(0);
        int frame = track.firstFrame() + index;
        int pixel = Math.round(track.y()[index]) * 48 + Math.round(track.x()[index]);
        return Math.atan2(
                simulation.stack().imaginary()[frame][pixel], simulation.stack().real()[frame][pixel]);
    }

    /** Of real parts that lie some columns apart, along one row. */
    private static double meanProduct(Stack stack, int row, int lag) {
        double sum = 0;
        for (float[] frame : stack.real()) {
            for (int pixel = row * stack.width(); pixel + lag < (row + 1) * stack.width(); pixel++) {
                sum += frame[pixel] * frame[pixel + lag];
            }
        }
        return sum / stack.frameCount() / (stack.width() - lag);
    }
}
