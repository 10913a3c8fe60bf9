package unravel.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import unravel.curve.Track;
import unravel.imaging.Stack;
import unravel.pipeline.block.BlockResult;
import unravel.pipeline.block.Footage;
import unravel.pipeline.block.PreparedBlock;
import unravel.preprocess.Estimates;
import unravel.settings.Cleaning;
import unravel.settings.CurveKind;
import unravel.settings.Model;
import unravel.settings.Overrides;
import unravel.settings.Preset;
import unravel.settings.PsfSigma;
import unravel.settings.Settings;
import unravel.settings.SpeedLimit;
import unravel.settings.Weight;
import unravel.simulate.Scene;
import unravel.simulate.Score;
import unravel.simulate.Simulation;
import unravel.simulate.UltrasoundScene;
import unravel.solver.StopReason;
import unravel.support.Cancellation;
import unravel.support.Workers;

class PreparedBlockTest {
    private static final Scene SMALL = Scene.DEFAULTS.withSize(72, 64, 100).withDensity(8);
    private static final Scene TINY = Scene.DEFAULTS.withSize(40, 36, 40).withDensity(4);

    private static BlockResult solve(Stack stack, Settings settings, int threads) {
        Workers workers = new Workers(threads, new Cancellation());
        return PreparedBlock.of(stack, settings, workers).solve(settings.model(), List.of(), progress -> {}, workers);
    }

    static Stream<Arguments> ranges() {
        Scene lobed = SMALL.withBeam(new Scene.Beam(1.2, 0.9, 0.4, 0.15));
        return Stream.of(
                Arguments.of("narrow", SMALL.withPsf(0.7, 0.7)),
                Arguments.of(
                        "wide and unequal",
                        SMALL.withSize(110, 100, 70).withPsf(4, 2.5).withDensity(4)),
                Arguments.of("slow", SMALL.withSpeeds(0.03, 0.1).withDensity(5)),
                Arguments.of("fast", SMALL.withSize(110, 100, 80).withSpeeds(1.5, 3)),
                Arguments.of("correlated noise that grows", SMALL.withNoise(new Scene.Noise(10, 0.7, 1, 0))),
                Arguments.of("uneven background", SMALL.withNoise(new Scene.Noise(8, 0, 0, 1.5))),
                Arguments.of("bright side lobes", lobed.withSnr(40)),
                Arguments.of("magnitudes", lobed.withSignal(Scene.Signal.ENVELOPE)),
                Arguments.of(
                        "IQ with a carrier", lobed.withSignal(Scene.Signal.IQ).withEcho(new Scene.Echo(0.3, 1))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("ranges")
    void theDefaultsHoldOverTheRange(String name, Scene scene) {
        Simulation simulation = scene.simulate(3);

        BlockResult result = solve(simulation.stack(), Settings.DEFAULTS, 2);

        Score score = Score.of(simulation, result.tracks());
        assertThat(score.idf1()).isGreaterThan(0.9);
        assertThat(score.amplitudeError()).isLessThan(0.08);
        assertThat(score.tracks()).isLessThanOrEqualTo(simulation.truth().size() + 2);
        assertThat(result.estimates().psfSigmaX())
                .isCloseTo(simulation.psfSigma().x(), withinPercentage(12));
        assertThat(result.estimates().psfSigmaY())
                .isCloseTo(simulation.psfSigma().y(), withinPercentage(12));
    }

    @ParameterizedTest
    @EnumSource
    void noiseGivesNoTracks(Scene.Signal signal) {
        Scene empty = SMALL.withDensity(0).withSignal(signal).withNoise(new Scene.Noise(8, 0.5, 0.5, 0));
        BlockResult result = solve(empty.simulate(1).stack(), Settings.DEFAULTS, 2);
        assertThat(result.tracks()).isEmpty();
        assertThat(result.stopReason()).isEqualTo(StopReason.CERTIFICATE);
    }

    @Test
    void framesThatAreUsedUpAreCleanedAlikeAndOthersAreLeftAlone() {
        Stack raw = UltrasoundScene.SMALL.withTissue(30.0).simulate(1).stack();
        float[] before = raw.real()[5].clone();

        Stack copied = PreparedBlock.of(raw, Settings.DEFAULTS, Workers.everyCore())
                .cleaned()
                .stack();
        assertThat(raw.real()[5]).isEqualTo(before);
        Stack inPlace = PreparedBlock.usingUp(
                        Footage.of(raw, Settings.DEFAULTS), Settings.DEFAULTS, Workers.everyCore())
                .cleaned()
                .stack();

        assertThat(inPlace.real()).isDeepEqualTo(copied.real());
        assertThat(inPlace.imaginary()).isDeepEqualTo(copied.imaginary());
        assertThat(inPlace.real()[5]).isSameAs(raw.real()[5]).isNotEqualTo(before);
    }

    @Test
    void diffusingParticlesAreFollowed() {
        Simulation simulation = SMALL.withDiffusion(0.6).withDensity(4).simulate(2);
        BlockResult result =
                solve(simulation.stack(), Settings.DEFAULTS.withModel(Preset.DIFFUSING_PARTICLES.model()), 2);
        assertThat(Score.of(simulation, result.tracks()).idf1()).isGreaterThan(0.9);
    }

    @Test
    void aBackgroundThatBleachesIsNotSignal() {
        Simulation simulation = SMALL.simulate(5);
        Stack stack = simulation.stack();
        for (int frame = 0; frame < stack.frameCount(); frame++) {
            for (int pixel = 0; pixel < stack.width() * stack.height(); pixel++) {
                double distance = Math.hypot(pixel % stack.width() - 30, pixel / stack.width() - 30);
                stack.real()[frame][pixel] += (float) (150 * Math.exp(-frame / 60.0 - distance * distance / 1500));
            }
        }
        Score score = Score.of(simulation, solve(stack, Settings.DEFAULTS, 2).tracks());
        assertThat(score.idf1()).isGreaterThan(0.9);
    }

    @Test
    void theBackgroundOfDarkParticlesIsInTheFilesOwnSign() {
        Stack stack = TINY.simulate(1).stack();
        double level = PreparedBlock.of(stack, Settings.DEFAULTS, Workers.everyCore())
                .estimates()
                .background();
        for (float[] frame : stack.real()) {
            for (int pixel = 0; pixel < frame.length; pixel++) {
                frame[pixel] = 5000 - frame[pixel];
            }
        }
        Settings dark = Settings.DEFAULTS.withCleaning(Cleaning.DEFAULTS.withDarkParticles(true));
        BlockResult estimated = solve(stack, dark, 2);
        BlockResult given = solve(stack, dark.withOverrides(Overrides.NONE.withBackground(5000 - level)), 2);
        assertThat(estimated.estimates().background()).isCloseTo(5000 - level, within(1.0));
        assertThat(given.tracks()).isNotEmpty().hasSameSizeAs(estimated.tracks());
    }

    @Test
    void theTracksDoNotDependOnTheThreads() {
        Stack stack =
                SMALL.withDensity(25).withSignal(Scene.Signal.IQ).simulate(4).stack();
        assertThat(solve(stack, Settings.DEFAULTS, 5).tracks())
                .isNotEmpty()
                .usingRecursiveComparison()
                .isEqualTo(solve(stack, Settings.DEFAULTS, 1).tracks());
    }

    @Test
    void stoppingKeepsTheTracksSoFar() {
        Workers workers = new Workers(2, new Cancellation());
        PreparedBlock block = PreparedBlock.of(SMALL.simulate(1).stack(), Settings.DEFAULTS, workers);
        List<Track> seen = new ArrayList<>();

        BlockResult result = block.solve(
                Model.DEFAULTS,
                List.of(),
                progress -> {
                    if (seen.isEmpty() && seen.addAll(progress.tracks().get())) {
                        workers.cancellation().request();
                    }
                },
                workers);

        assertThat(result.stopReason()).isEqualTo(StopReason.STOPPED);
        assertThat(result.tracks()).isNotEmpty().usingRecursiveComparison().isEqualTo(seen);
    }

    @Test
    void overridesReplaceTheEstimates() {
        Overrides given = new Overrides(new PsfSigma(1.3, 0.9), new SpeedLimit(2, false), 15.0, 280.0);
        Estimates estimates = solve(TINY.simulate(1).stack(), Settings.DEFAULTS.withOverrides(given), 2)
                .estimates();
        assertThat(new double[] {
                    estimates.psfSigmaX(),
                    estimates.psfSigmaY(),
                    estimates.maxSpeed(),
                    estimates.noise(),
                    estimates.background()
                })
                .containsExactly(new double[] {1.3, 0.9, 2, 15, 280}, within(1e-3));
    }

    @Test
    void aSlantedBorderIsNotSignal() {
        for (float padding : new float[] {0, Float.NaN}) {
            Stack stack = SMALL.withDensity(0)
                    .withNoise(new Scene.Noise(8, 0, 0, 1))
                    .simulate(1)
                    .stack();
            for (float[] frame : stack.real()) {
                for (int pixel = 0; pixel < frame.length; pixel++) {
                    frame[pixel] = pixel % stack.width() < 4 + pixel / stack.width() / 2 ? padding : frame[pixel];
                }
            }
            assertThat(solve(stack, Settings.DEFAULTS, 2).tracks()).isEmpty();
        }
    }

    @Test
    void theModelAndTheResidualAddUpToTheFrame() {
        Stack stack = TINY.simulate(1).stack();
        PreparedBlock block = PreparedBlock.of(stack, Settings.DEFAULTS, Workers.everyCore());
        List<Track> tracks = block.solve(Model.DEFAULTS, List.of(), progress -> {}, Workers.everyCore())
                .tracks();
        float[] sum = block.modelFrame(tracks, 20);
        float[] residual = block.residualFrame(tracks, 20);
        for (int pixel = 0; pixel < sum.length; pixel++) {
            assertThat(Math.abs(residual[pixel]))
                    .isLessThan((float) (5 * block.estimates().noise()));
            sum[pixel] += residual[pixel];
        }
        assertThat(sum).containsExactly(stack.real()[20], within(0.01f));
    }

    @Test
    void aBlockSuitedToDiffusionShowsWhatOnePreparedForItShows() {
        Workers workers = Workers.everyCore();
        Stack stack = TINY.withDiffusion(0.6).simulate(2).stack();
        Model diffusing = Preset.DIFFUSING_PARTICLES.model();
        PreparedBlock flowing = PreparedBlock.of(stack, Settings.DEFAULTS, workers);
        PreparedBlock direct = PreparedBlock.of(stack, Settings.DEFAULTS.withModel(diffusing), workers);
        List<Track> tracks =
                direct.solve(diffusing, List.of(), progress -> {}, workers).tracks();

        PreparedBlock suited = flowing.suitedTo(diffusing, workers);

        assertThat(suited.estimates()).usingRecursiveComparison().isEqualTo(direct.estimates());
        assertThat(suited.residualFrame(tracks, 20))
                .isEqualTo(direct.residualFrame(tracks, 20))
                .isNotEqualTo(flowing.residualFrame(tracks, 20));
        assertThat(suited.suitedTo(Model.DEFAULTS, workers)).isSameAs(flowing);
    }

    @Test
    void degenerateStacksGiveNoTracks() {
        for (int[] shape : new int[][] {{1, 1, 2}, {2, 2, 2}, {30, 1, 5}, {1, 30, 5}, {20, 20, 3}}) {
            for (float level : new float[] {0, 7, -1e30f}) {
                float[][] frames = new float[shape[2]][shape[0] * shape[1]];
                Arrays.stream(frames).forEach(frame -> Arrays.fill(frame, level));
                assertThat(solve(Stack.ofReal(shape[0], shape[1], frames), Settings.DEFAULTS, 2)
                                .tracks())
                        .isEmpty();
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void bothEndsOfEverySliderGiveFiniteTracks(CurveKind kind) {
        Workers workers = Workers.everyCore();
        PreparedBlock block = PreparedBlock.of(TINY.simulate(1).stack(), Settings.DEFAULTS, workers);
        int found = 0;
        for (Weight weight : Weight.values()) {
            for (double value : new double[] {weight.minimum(), weight.maximum()}) {
                Model model = Model.DEFAULTS
                        .withCurve(kind)
                        .withWeights(Model.DEFAULTS.weights().with(weight, value));
                for (Track track :
                        block.solve(model, List.of(), progress -> {}, workers).tracks()) {
                    assertThat(Math.abs(track.x()[0] + track.theta()[0] + track.vy()[0] + track.amplitude()[0]))
                            .isLessThan(1e6);
                    found++;
                }
            }
        }
        assertThat(found).isGreaterThan(24);
    }
}
