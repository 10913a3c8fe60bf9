package unravel.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static unravel.preprocess.SpotMovie.walkers;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.imaging.Convolution;
import unravel.imaging.Stack;
import unravel.preprocess.stage.Cleaned;
import unravel.preprocess.stage.Statistics;
import unravel.settings.Cleaning;
import unravel.settings.Overrides;
import unravel.support.Cancellation;
import unravel.support.Notice;
import unravel.support.Workers;

class ObservationTest {
    private static final double NOISE = 5;

    static Stream<Arguments> grounds() {
        return Stream.of(
                ground("glow", (frame, x, y, value) -> value + 500 * bell(x - 25, y - 35, 14)),
                ground("vignette", (frame, x, y, value) -> value - 0.1 * (Math.pow(x - 32, 2) + Math.pow(y - 32, 2))),
                ground(
                        "bleaching glow",
                        (frame, x, y, value) -> value + 400 * Math.exp(-frame / 15.0) * bell(x - 32, y - 32, 20)),
                ground("flash", (frame, x, y, value) -> value + (frame == 9 ? 300 + 4 * x : 0)),
                ground("flash in a corner", (frame, x, y, value) -> value + (frame == 9 ? 100 * bell(x, y, 13) : 0)),
                ground("flicker", (frame, x, y, value) -> value * (1 + 0.3 * Math.sin(2.1 * frame))));
    }

    private static Arguments ground(String name, SpotMovie.Change change) {
        return Arguments.of(name, change);
    }

    private static double bell(double x, double y, double sigma) {
        return Math.exp(-(x * x + y * y) / (2 * sigma * sigma));
    }

    private static SpotMovie walkersAndStillOnes() {
        return walkers(24, 100, 1).spot(20, 7, 0, SpotMovie.SIGMA, 100).spot(44, 56, 0, SpotMovie.SIGMA, 100);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("grounds")
    void theBackgroundGoesAndTheSpotsStay(String name, SpotMovie.Change ground) {
        SpotMovie movie = walkersAndStillOnes().noise(300, 0).change(ground).noise(0, NOISE);
        float[] spots = walkersAndStillOnes().stack().real()[9];
        double gain = ground.at(9, 0, 0, 1) - ground.at(9, 0, 0, 0);

        Observation observation = movie.observed();

        float[] values = new float[spots.length];
        observation.read(9, values, null);
        double squares = IntStream.range(0, spots.length)
                .mapToDouble(i -> Math.pow(values[i] - gain * spots[i] / NOISE, 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(squares)).as(name).isCloseTo(1, within(0.08));
        assertThat(observation.typicalNoise()).isCloseTo(NOISE, withinPercentage(8));
        assertThat(observation.roughPsf().sigma()).isCloseTo(SpotMovie.SIGMA, withinPercentage(6));
        assertThat(observation.clutterVectors()).isEmpty();
    }

    static Stream<Arguments> crowds() {
        SpotMovie full = new SpotMovie(12, 2);
        for (int spot = 0; spot < 36; spot++) {
            int row = spot / 6;
            full.spot(
                    6 + 10 * (spot % 6) + spot * 7 % 3,
                    6 + 10 * row + spot * 5 % 3,
                    0,
                    SpotMovie.SIGMA,
                    300 + 40 * spot);
        }
        return Stream.of(
                Arguments.of("one is 60 dB brighter", walkers(24, 40, 1).spot(10, 7, 1.5, SpotMovie.SIGMA, 40_000)),
                Arguments.of("most are 40 dB brighter", walkers(24, 5000, 2).spot(10, 7, 1.5, SpotMovie.SIGMA, 50)),
                Arguments.of(
                        "some are larger",
                        new SpotMovie(24, 3)
                                .spot(10, 12, 1, 1.5, 80)
                                .spot(50, 12, -0.2, 1.5, 80)
                                .spot(14, 40, 0.2, 4, 400)
                                .spot(46, 44, 0.1, 3, 400)),
                Arguments.of(
                        "some are in pairs",
                        walkers(24, 100, 4).spot(14, 20.3, 1.5, 1.5, 100).spot(14, 40.3, 1.5, 1.5, 100)),
                Arguments.of("they fill the frame", full));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("crowds")
    void theEstimatesDoNotDependOnTheSpots(String name, SpotMovie movie) {
        Observation observation = movie.noise(300, NOISE).observed();

        assertThat(observation.noiseIsMeasured()).as(name).isTrue();
        assertThat(observation.typicalNoise()).isCloseTo(NOISE, withinPercentage(10));
        assertThat(observation.typicalBackground()).isCloseTo(300, within(0.3 * NOISE));
        assertThat(observation.roughPsf().sigma()).isCloseTo(SpotMovie.SIGMA, withinPercentage(8));
        assertThat(observation.notices()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.3, 1, 4.5})
    void aFewPhotonsAreNoiseThatReachesNoHigherThanItIsSaidTo(double mean) {
        Observation observation = new SpotMovie(40, 5).photons(mean).observed();

        assertThat(observation.typicalBackground()).isCloseTo(mean, withinPercentage(10));
        assertThat(observation.typicalNoise()).isBetween(0.9 * Math.sqrt(mean), 2.6 * Math.sqrt(mean));
        assertThat(observation.isEnvelope()).isFalse();
        Convolution filter = Convolution.gaussian(
                64, 64, observation.roughPsf().sigma(), observation.roughPsf().sigma());
        float[] values = new float[64 * 64];
        for (int frame = 0; frame < 40; frame++) {
            observation.read(frame, values, null);
            assertThat(Statistics.extremes(filter.apply(values))[1] / filter.noiseGain())
                    .isLessThan(6);
        }
    }

    @Test
    void spotsOfAFewPhotonsAreMeasured() {
        Observation observation = walkers(40, 8, 6).photons(0.1).observed();

        assertThat(observation.roughPsf().sigma()).isCloseTo(SpotMovie.SIGMA, withinPercentage(15));
        assertThat(observation.typicalNoise()).isBetween(0.3, 0.8);
    }

    @Test
    void amplifiedPhotonsAreNoiseAndNotTinySpots() {
        Observation observation =
                walkers(40, 10, 6).photons(0.15).amplified(60).noise(100, 4).observed();

        double deviation = Math.sqrt(2 * 0.15) * 60;
        assertThat(observation.typicalNoise()).isBetween(deviation, 2.6 * deviation);
        assertThat(observation.typicalBackground()).isCloseTo(109, within(2.0));
        assertThat(observation.roughPsf().sigma()).isCloseTo(SpotMovie.SIGMA, withinPercentage(25));
    }

    @Test
    void withoutNoiseItIsSetFromTheTypicalSpotAndNotTheBrightest() {
        Observation observation = walkers(24, 100, 7)
                .spot(10, 7, 1.5, 1.5, 10_000)
                .change((frame, x, y, value) -> value < 10 ? 0 : value)
                .observed();

        assertThat(observation.noiseIsMeasured()).isFalse();
        assertThat(observation.typicalNoise()).isBetween(2.0, 15.0);
    }

    @Test
    void theClutterFiltersVectorsAreOrthonormalAndHoldTheGround() {
        Stack raw = walkers(20, 100, 8).noise(300, NOISE).stack();
        Cleaned cleaned = Cleaner.clean(raw, Cleaning.DEFAULTS.withClutterRank(2), Workers.everyCore());

        double[][] vectors =
                Observation.of(cleaned, Overrides.NONE, new Cancellation()).clutterVectors();

        assertThat(Math.abs(Arrays.stream(vectors[0]).sum())).isCloseTo(Math.sqrt(20), within(1e-3));
        assertThat(MathArrays.linearCombination(vectors[0], vectors[1])).isCloseTo(0, within(1e-6));
        for (double[] vector : vectors) {
            assertThat(MathArrays.linearCombination(vector, vector)).isCloseTo(1, within(1e-6));
        }
    }

    @Test
    void aDroppedPhaseIsExplained() {
        Stack real = walkers(12, 100, 9).noise(0, NOISE).stack();

        Observation observation =
                Observation.of(real.withFrames(real.real(), real.real()), Overrides.NONE, new Cancellation());

        assertThat(observation.isComplex()).isFalse();
        assertThat(observation.notices())
                .singleElement()
                .extracting(Notice::text)
                .asString()
                .contains("magnitudes", "same phase");
    }
}
