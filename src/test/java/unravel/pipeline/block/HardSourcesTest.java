package unravel.pipeline.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.curve.Sketch;
import unravel.imaging.Stack;
import unravel.settings.Model;
import unravel.settings.Overrides;
import unravel.settings.PsfSigma;
import unravel.settings.Settings;
import unravel.settings.SpeedLimit;
import unravel.settings.Weight;
import unravel.simulate.Score;
import unravel.simulate.Simulation;
import unravel.simulate.UltrasoundScene;
import unravel.solver.Spots;
import unravel.solver.Stage;
import unravel.support.Notice;
import unravel.support.Workers;

/** Sources that break the solver's assumptions, from the frames to the tracks, with nothing given. */
class HardSourcesTest {
    private static BlockResult solve(Stack stack, Settings settings) {
        Workers workers = Workers.everyCore();
        return PreparedBlock.of(stack, settings, workers).solve(settings.model(), List.of(), progress -> {}, workers);
    }

    private static void assertFinds(Stack stack, List<Sketch> truth, double error) {
        assertThat(solve(stack, Settings.DEFAULTS).tracks())
                .hasSameSizeAs(truth)
                .allSatisfy(track -> assertThat(truth).anySatisfy(path -> {
                    assertThat(track.frameCount()).isEqualTo(path.length());
                    for (int i = 0; i < path.length(); i++) {
                        assertThat(Math.hypot(track.x()[i] - path.x()[i], track.y()[i] - path.y()[i]))
                                .isLessThan(error);
                    }
                }));
    }

    private static List<String> warnings(BlockResult result) {
        return result.notices().stream()
                .filter(notice -> notice.kind() == Notice.Kind.WARNING)
                .map(Notice::text)
                .toList();
    }

    @Test
    void echoesFortyDecibelsApartAreAllFoundWithoutSatellites() {
        List<Sketch> truth = Spots.lanes(5, 40, 0.6, i -> i == 2 ? 600 : 6);
        Spots.Shape lobed = (source, x, dx, dy) -> new double[] {
            Math.cos(0.75 * dx) * Math.exp(-dx * dx / 9 - dy * dy / 1.5),
            0.1 * dx * Math.exp(-dx * dx / 9 - dy * dy / 1.5)
        };

        assertFinds(Spots.draw(truth, lobed, true), truth, 0.6);
    }

    @Test
    void echoesOfTheirOwnLengthAndPitchGetOneTrackEach() {
        List<Sketch> truth = Spots.lanes(5, 40, 0.6, i -> 50);
        Spots.Shape ringing = (source, x, dx, dy) -> {
            double size = Math.exp(-dx * dx / 2.4 - Math.pow(dy / (0.75 + 0.1 * (source * 2 % 5)), 2) / 2);
            return new double[] {size * Math.cos(0.25 * (source - 2) * dy), size * Math.sin(0.25 * (source - 2) * dy)};
        };

        assertFinds(Spots.draw(truth, ringing, true), truth, 0.15);
    }

    @Test
    void particlesOfTwoSizesGetOneTrackEach() {
        List<Sketch> truth = Spots.lanes(4, 40, 0.5, i -> 25);
        Spots.Shape mixed = (source, x, dx, dy) ->
                source == 1 ? Spots.ROUND.at(0, x, dx / 1.9, dy / 1.9) : Spots.ROUND.at(0, x, dx, dy);

        assertFinds(Spots.draw(truth, mixed, false), truth, 0.2);
    }

    @Test
    void stillParticlesThatFillTheFrameAreAllFoundAndNothingBetweenThem() {
        Random random = new Random(5);
        List<Sketch> truth = new ArrayList<>();
        for (int i = 0; i < 63; i++) {
            Sketch path = Sketch.blank(0, 11);
            double x = 4 + i % 9 * 8 + random.nextDouble(-0.8, 0.8);
            double y = 4 + i / 9 * 8 + random.nextDouble(-0.8, 0.8);
            double mass = random.nextDouble(40, 300);
            IntStream.range(0, 12).forEach(t -> path.set(t, x, y, mass));
            truth.add(path);
        }
        assertFinds(
                Spots.draw(truth, (source, x, dx, dy) -> Spots.ROUND.at(0, x, dx / 1.2, dy / 1.2), false), truth, 0.15);
    }

    @Test
    void aSteepBackgroundMakesNoTracksInTheCorners() {
        List<Sketch> truth = Spots.lanes(4, 120, 0.2, i -> 10);
        Stack stack = Spots.draw(truth, Spots.ROUND, false);
        for (float[] frame : stack.real()) {
            for (int pixel = 0; pixel < frame.length; pixel++) {
                int column = pixel % Spots.WIDTH;
                int row = pixel / Spots.WIDTH;
                frame[pixel] +=
                        (float) (40 + 0.2 * column + 9 * Math.sin(2.4 + column / 11.0) * Math.sin(2.2 + row / 14.0));
            }
        }
        assertFinds(stack, truth, 0.3);
    }

    @Test
    void aBrightSlowBubbleLeavesNoShadowInTheTissue() {
        List<Sketch> truth = Spots.lanes(4, 120, 0.12, i -> i == 1 ? 150 : 12);
        Stack stack = Spots.draw(truth, Spots.ROUND, true);
        Random random = new Random(1);
        for (int pixel = 0; pixel < Spots.WIDTH * Spots.HEIGHT; pixel++) {
            float re = (float) (900 * random.nextGaussian());
            float im = (float) (900 * random.nextGaussian());
            for (int frame = 0; frame < stack.frameCount(); frame++) {
                stack.real()[frame][pixel] += re;
                stack.imaginary()[frame][pixel] += im;
            }
        }

        assertFinds(stack, truth, 0.3);
    }

    @ParameterizedTest
    @CsvSource({"2, 2, 4", "3, 2, 8", "5, 5, 4", "1, 0, 8"})
    void aBlinkIsBridgedUpToTheLongestGap(int dark, int longestGap, int tracks) {
        List<Sketch> truth = Spots.lanes(4, 44, 0.5, i -> 20);
        truth.forEach(path -> Arrays.fill(path.mass(), 20, 20 + dark, 0));

        BlockResult result = solve(
                Spots.draw(truth, Spots.ROUND, false),
                Settings.DEFAULTS.withModel(Model.DEFAULTS.withLongestGap(longestGap)));

        assertThat(result.tracks()).hasSize(tracks);
    }

    @Test
    void tracksGoOnThroughEmptyFrames() {
        List<Sketch> truth = Spots.lanes(4, 44, 0.5, i -> 15);
        Stack stack = Spots.draw(truth, Spots.ROUND, false);
        IntStream.range(18, 24).forEach(frame -> Arrays.fill(stack.real()[frame], Float.NaN));

        assertFinds(stack, truth, 0.3);
    }

    @Test
    void clippedPeaksAreFittedFromTheirFlanks() {
        List<Sketch> truth = Spots.lanes(4, 30, 0.6, i -> 90);
        Stack stack = Spots.draw(truth, Spots.ROUND, false);
        for (float[] frame : stack.real()) {
            for (int pixel = 0; pixel < frame.length; pixel++) {
                frame[pixel] = Math.min(255, Math.round(50 + 5 * frame[pixel]));
            }
        }

        assertThat(solve(stack, Settings.DEFAULTS).tracks())
                .hasSize(4)
                .allSatisfy(track -> assertThat(track.amplitude()[15]).isCloseTo(450, withinPercentage(15)));
    }

    @Test
    void aSourceKeepsItsTrackRoundACircle() {
        Sketch circle = Sketch.blank(0, 149);
        IntStream.range(0, 150)
                .forEach(t -> circle.set(t, 30 + 6 * Math.cos(0.12 * t), 25 + 6 * Math.sin(0.12 * t), 15));

        assertFinds(Spots.draw(List.of(circle), Spots.ROUND, false), List.of(circle), 0.3);
    }

    @Test
    void noTrackExceedsTheSpeedLimitAndTheUserIsToldThatItBinds() {
        Stack stack = Spots.draw(Spots.lanes(4, 30, 1, i -> 20), Spots.ROUND, false);

        BlockResult limited =
                solve(stack, Settings.DEFAULTS.withOverrides(Overrides.NONE.withMaxSpeed(new SpeedLimit(0.9, false))));

        assertThat(limited.tracks()).isNotEmpty().allSatisfy(track -> {
            for (int i = 0; i < track.frameCount(); i++) {
                assertThat(Math.hypot(track.vx()[i], track.vy()[i])).isLessThanOrEqualTo(0.9);
            }
        });
        assertThat(warnings(limited)).anyMatch(text -> text.startsWith("Speeds are at the limit of 0.9 "));
        assertThat(warnings(solve(stack, Settings.DEFAULTS))).isEmpty();
    }

    @Test
    void sourcesThatAreLeftOverAreReported() {
        Stack stack = Spots.draw(Spots.lanes(4, 20, 0.5, i -> 6), Spots.ROUND, false);
        Model dear = Model.DEFAULTS.withWeights(Model.DEFAULTS.weights().with(Weight.ALPHA, 100));

        assertThat(warnings(solve(stack, Settings.DEFAULTS.withModel(dear))))
                .anyMatch(text -> text.startsWith("Many sources are left"));
    }

    @Test
    void aWrongPsfIsReported() {
        Stack stack = Spots.draw(Spots.lanes(4, 30, 0.5, i -> 60), Spots.ROUND, true);

        BlockResult result =
                solve(stack, Settings.DEFAULTS.withOverrides(Overrides.NONE.withPsfSigma(new PsfSigma(2.4, 1.3))));

        assertThat(warnings(result)).anyMatch(text -> text.startsWith("The PSF fits the spots badly"));
    }

    @Test
    void tracksPiledOnOneSpotAreReportedWithTheirPlace() {
        List<Sketch> paths = new ArrayList<>(Spots.lanes(2, 140, 0.2, i -> 15));
        IntStream.range(0, 7).forEach(i -> paths.add(Stage.path(20 * i, 20 * i + 11, t -> 60, t -> 30)));

        assertThat(warnings(solve(Spots.draw(paths, Spots.ROUND, false), Settings.DEFAULTS)))
                .anyMatch(text -> text.startsWith("7 tracks are piled on one spot, at (60, 30)"));
    }

    @Test
    void echoesWithoutACommonPhaseAreFittedAsMagnitudesAndTheUserIsTold() {
        List<Sketch> truth = Spots.lanes(5, 40, 0.6, i -> 40);
        Spots.Shape steered = (source, x, dx, dy) -> {
            double size = Spots.ROUND.at(0, x, dx, dy)[0];
            double angle = 0.7 * Math.sin(1.3 * x + source) * dx;
            return new double[] {size * Math.cos(angle), size * Math.sin(angle)};
        };

        BlockResult result = solve(Spots.draw(truth, steered, true), Settings.DEFAULTS);

        assertThat(result.tracks()).hasSize(5);
        assertThat(result.notices())
                .anyMatch(notice -> notice.text().startsWith("Only the magnitudes are fitted, because no one PSF"));
    }

    @Test
    void beamformedBubblesOfAllBrightnessesHaveFewFalsePoints() {
        double idf1 = 0;
        // One swap of two long tracks moves a single scene's score by several hundredths.
        for (int seed = 1; seed <= 3; seed++) {
            Simulation simulation =
                    UltrasoundScene.BLOCK.withSize(96, 72, 200).withSpread(30).simulate(seed);

            Score score = Score.of(
                    simulation, solve(simulation.stack(), Settings.DEFAULTS).tracks());

            assertThat(score.falsePoints()).isLessThan(0.03);
            idf1 += score.idf1() / 3;
        }
        assertThat(idf1).isGreaterThan(0.92);
    }
}
