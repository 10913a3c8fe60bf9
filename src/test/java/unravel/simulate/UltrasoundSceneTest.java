package unravel.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import unravel.curve.Track;
import unravel.imaging.Stack;
import unravel.simulate.UltrasoundScene.Echoes;
import unravel.simulate.UltrasoundScene.View;

class UltrasoundSceneTest {
    private static final UltrasoundScene SHORT = UltrasoundScene.SMALL.withSize(48, 40, 30);
    private static final Echoes NOISELESS = new Echoes(0, 0.1, Double.POSITIVE_INFINITY);

    @Test
    void theSeedAloneDecidesTheStack() {
        UltrasoundScene scene = SHORT.withTissue(20.0).withAberration(0.1);

        assertThat(scene.simulate(7).stack().real())
                .isDeepEqualTo(scene.simulate(7).stack().real());
        assertThat(scene.simulate(7).stack().real()[0])
                .isNotEqualTo(scene.simulate(8).stack().real()[0]);
    }

    @Test
    void aBubblePeaksWhereItsTruthSaysAndAsHigh() {
        UltrasoundScene lone =
                SHORT.withSize(160, 160, 4).withPixel(0.2).withDensity(0.1).with(NOISELESS);
        int checked = 0;
        for (int seed = 0; seed < 10; seed++) {
            Simulation simulation = lone.withBreath(2, 100).simulate(seed);
            Track track = simulation.truth().get(0);
            if (Math.abs(track.x()[1] - 80) < 75 && Math.abs(track.y()[1] - 80) < 75) {
                float[] frame = simulation.stack().brightness(track.firstFrame() + 1);
                int peak = IntStream.range(0, frame.length)
                        .reduce((best, pixel) -> frame[pixel] > frame[best] ? pixel : best)
                        .orElseThrow();
                assertThat(Math.hypot(peak % 160 - track.x()[1], Math.floorDiv(peak, 160) - track.y()[1]))
                        .isLessThan(0.8);
                assertThat((double) frame[peak]).isCloseTo(track.amplitude()[1], withinPercentage(2));
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(3);
    }

    @Test
    void bubblesHaveTheDensityAndTheSpreadAskedFor() {
        Simulation simulation = SHORT.withDensity(60).withSpread(40).simulate(1);
        DoubleSummaryStatistics peaks = simulation.truth().stream()
                .filter(track -> track.frameCount() > 12)
                .mapToDouble(track -> Arrays.stream(track.amplitude()).max().orElseThrow())
                .summaryStatistics();

        assertThat(simulation.truth().stream().mapToInt(Track::frameCount).sum() / 30.0)
                .isBetween(60.0, 61.0);
        assertThat(20 * Math.log10(peaks.getMax() / peaks.getMin())).isCloseTo(40, within(3.0));
    }

    @Test
    void noiseAndTissueHaveTheirLevels() {
        UltrasoundScene empty = SHORT.withDensity(0);

        assertThat(level(empty.simulate(1).stack())).isCloseTo(100 / 6.0, withinPercentage(3));
        assertThat(20 * Math.log10(level(empty.withTissue(30.0).simulate(1).stack()) / 100))
                .as("over the faintest bubble, which is 10 dB under the median")
                .isCloseTo(40, within(1.0));
    }

    @Test
    void theTissueCarriesTheBubblesAndIsNotRigid() {
        UltrasoundScene scene =
                SHORT.withSize(200, 160, 6).withPixel(0.25).with(NOISELESS).withBreath(2, 100);
        Simulation bubbles = scene.withDensity(25).simulate(3);
        Stack tissue = scene.withDensity(0).withTissue(0.0).simulate(3).stack();
        SimpleRegression carried = new SimpleRegression();
        DoubleSummaryStatistics shifts = new DoubleSummaryStatistics();
        for (Track shown : bubbles.truth()) {
            Track still = bubbles.stillTruth().get(shown.id());
            int i = shown.frameCount() - 1;
            if (shown.lastFrame() == 5 && Math.abs(shown.x()[i] - 100) < 85 && Math.abs(shown.y()[i] - 80) < 65) {
                carried.addData(
                        at(tissue, 0, still, i).abs(), at(tissue, 5, shown, i).abs());
                shifts.accept(shown.y()[i] - still.y()[i]);
            }
        }

        assertThat(carried.getN()).isGreaterThan(8);
        assertThat(carried.getR()).isGreaterThan(0.97);
        assertThat(shifts.getMin()).isGreaterThan(3);
        assertThat(shifts.getMax() - shifts.getMin()).isGreaterThan(1);
    }

    @Test
    void tissueThatSinksTurnsItsPhaseAsABubbleDoes() {
        UltrasoundScene scene = SHORT.withSize(48, 40, 2).with(NOISELESS).withBreath(0.1, 500);
        Simulation bubbles = scene.withDensity(20).simulate(1);
        Stack tissue = scene.withDensity(0).withTissue(0.0).simulate(1).stack();
        Complex mismatch = Complex.ZERO;
        for (Track shown : bubbles.truth()) {
            if (Math.abs(shown.x()[1] - 24) < 22 && Math.abs(shown.y()[1] - 20) < 18) {
                double sunk =
                        shown.y()[1] - bubbles.stillTruth().get(shown.id()).y()[1];
                Complex turn =
                        at(tissue, 1, shown, 1).multiply(at(tissue, 0, shown, 1).conjugate());
                mismatch = mismatch.add(turn.multiply(new Complex(0, 4 * Math.PI * sunk).exp()));
            }
        }

        assertThat(mismatch.abs()).isPositive();
        assertThat(mismatch.getArgument()).isCloseTo(0, within(0.05));
    }

    @Test
    void theViewsShowTheMagnitudesOfTheSameEchoes() {
        float[] magnitudes = SHORT.simulate(1).stack().brightness(9);
        float[] greys = SHORT.with(View.LOG_COMPRESSED).simulate(1).stack().real()[9];
        SimpleRegression law = new SimpleRegression();
        for (int pixel = 0; pixel < greys.length; pixel++) {
            assertThat(greys[pixel]).isBetween(0f, 255f).isEqualTo((float) Math.round(greys[pixel]));
            if (greys[pixel] > 0 && greys[pixel] < 255) {
                law.addData(greys[pixel], 20 * Math.log10(magnitudes[pixel]));
            }
        }

        assertThat(SHORT.with(View.MAGNITUDE).simulate(1).stack().real()[9]).isEqualTo(magnitudes);
        assertThat(255 * law.getSlope()).isCloseTo(View.DYNAMIC_RANGE, within(0.1));
    }

    @Test
    void aClinicalClipHasAFanAClockAndBubblesThatJump() {
        Simulation clip = UltrasoundScene.CLINICAL.withSize(192, 136, 30).simulate(1);
        float[][] frames = clip.stack().real();
        double fastest = clip.truth().stream()
                .mapToDouble(track -> Math.hypot(track.vx()[1], track.vy()[1]))
                .max()
                .orElseThrow();

        assertThat(fastest).isGreaterThan(2 * clip.psfWidth());
        assertThat(Arrays.copyOfRange(frames[0], 40 * 192, 40 * 192 + 40)).containsOnly(0);
        assertThat(Arrays.copyOfRange(frames[0], 3 * 192, 3 * 192 + 20)).containsOnly(0, 230);
        assertThat(Arrays.copyOfRange(frames[0], 4 * 192 + 160, 5 * 192))
                .isNotEqualTo(Arrays.copyOfRange(frames[29], 4 * 192 + 160, 5 * 192));
    }

    /** The pixel nearest to a point of a track. */
    private static Complex at(Stack stack, int frame, Track track, int index) {
        int pixel = Math.round(track.y()[index]) * stack.width() + Math.round(track.x()[index]);
        return new Complex(stack.real()[frame][pixel], stack.imaginary()[frame][pixel]);
    }

    private static double level(Stack stack) {
        double sum = 0;
        for (int frame = 0; frame < stack.frameCount(); frame++) {
            for (float magnitude : stack.brightness(frame)) {
                sum += magnitude * magnitude;
            }
        }
        return Math.sqrt(sum / stack.frameCount() / stack.width() / stack.height());
    }
}
