package unravel.motion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;
import unravel.imaging.TissueMotion;
import unravel.motion.Scatterers.Shift;
import unravel.settings.ContrastSide;
import unravel.settings.FrameSet;
import unravel.settings.MotionModel;
import unravel.settings.Steadying;
import unravel.support.Cancellation;
import unravel.support.Notice;
import unravel.support.Workers;

class MotionMeterTest {
    private static final int WIDTH = 72;
    private static final int HEIGHT = 56;
    private static final int FRAMES = 20;
    private static final Scatterers TISSUE = Scatterers.speckle(WIDTH, HEIGHT, 1);
    private static final Steadying AUTO = Steadying.DEFAULTS;

    private static final Shift BREATH = (frame, x, y) ->
            new double[] {depth(frame) * (1.5 + Math.sin(y / 25)), depth(frame) * (0.6 + 0.02 * y + Math.cos(x / 30))};

    private static double depth(int frame) {
        return Math.pow(Math.sin(Math.PI * frame / 15), 2);
    }

    private static MotionRecord measure(Stack stack, Steadying steadying) {
        return MotionMeter.measure(stack, steadying, MotionMeter.Place.ALONE, Workers.everyCore());
    }

    /** Along x and y: how far the still position of a point of tissue wanders, as a root mean square. */
    private static double[] blur(MotionRecord record, Shift truth) {
        int[] frames =
                IntStream.range(0, FRAMES).filter(t -> !record.rejects(t)).toArray();
        double[] squares = new double[2];
        int points = 0;
        for (int y = 8; y < HEIGHT - 8; y += 5) {
            for (int x = 8; x < WIDTH - 8; x += 5, points++) {
                double[][] still = new double[frames.length][2];
                for (int i = 0; i < frames.length; i++) {
                    double[] shift = truth.at(frames[i], x, y);
                    record.motion().still(frames[i], x + shift[0], y + shift[1], still[i]);
                }
                squares[0] += variance(still, 0);
                squares[1] += variance(still, 1);
            }
        }
        return new double[] {Math.sqrt(squares[0] / points), Math.sqrt(squares[1] / points)};
    }

    private static double variance(double[][] points, int axis) {
        double mean = Arrays.stream(points).mapToDouble(p -> p[axis]).average().orElseThrow();
        return Arrays.stream(points)
                .mapToDouble(p -> Math.pow(p[axis] - mean, 2))
                .average()
                .orElseThrow();
    }

    private static double wholeBlur(MotionRecord record, Shift truth) {
        double[] blur = blur(record, truth);
        return Math.hypot(blur[0], blur[1]);
    }

    private static Stack sum(Stack one, double gain, Stack other) {
        return Scatterers.frames(WIDTH, HEIGHT, one.frameCount(), frame -> {
            float[] values = one.real()[frame].clone();
            for (int i = 0; i < values.length; i++) {
                values[i] += (float) (gain * other.real()[frame][i]);
            }
            return values;
        });
    }

    @Test
    void aBreathIsHeldStillInIqAndInDecibels() {
        Stack iq = TISSUE.iq(FRAMES, BREATH, 0.03);
        Stack decibels = Scatterers.frames(WIDTH, HEIGHT, FRAMES, frame -> {
            float[] values = iq.brightness(frame);
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) Math.max(-35, 20 * Math.log10(values[i]));
            }
            return values;
        });

        assertThat(wholeBlur(MotionRecord.NONE, BREATH)).isGreaterThan(0.8);
        assertThat(wholeBlur(measure(iq, AUTO), BREATH)).isLessThan(0.05);
        assertThat(wholeBlur(measure(decibels, AUTO), BREATH)).isLessThan(0.06);
    }

    @Test
    void thePhaseMeasuresDepthFarBetterThanTheMagnitudes() {
        Stack iq = TISSUE.iq(FRAMES, BREATH, 0.25);

        double withPhase = blur(measure(iq, AUTO), BREATH)[1];

        assertThat(withPhase).isLessThan(blur(measure(Scatterers.magnitudes(iq), AUTO), BREATH)[1] / 2.5);
    }

    @Test
    void aPhaseThatDoesNotFollowTheTissueIsNotUsed() {
        Stack iq = TISSUE.iq(FRAMES, BREATH, 0.03);
        float[][] real = iq.real();
        float[][] imaginary = iq.imaginary();
        for (int frame = 0; frame < FRAMES; frame++) {
            double turn = 2.4 * frame * frame;
            for (int i = 0; i < WIDTH * HEIGHT; i++) {
                float re = real[frame][i];
                real[frame][i] = (float) (re * Math.cos(turn) - imaginary[frame][i] * Math.sin(turn));
                imaginary[frame][i] = (float) (re * Math.sin(turn) + imaginary[frame][i] * Math.cos(turn));
            }
        }

        assertThat(wholeBlur(measure(iq, AUTO), BREATH)).isLessThan(0.05);
    }

    /** An organ slides along a wall and an artery swells beside it, both within less than a cell of the grid. */
    @Test
    void motionThatTheGridCannotHoldIsStillMostlyRemoved() {
        Shift sliding = (frame, x, y) -> {
            double swell = 0.1 * Math.sin(frame) * Math.exp(-(Math.pow(x - 25, 2) + Math.pow(y - 38, 2)) / 90);
            return new double[] {
                depth(frame) * (1.5 + Math.tanh((y - 20) / 3)) + swell * (x - 25), depth(frame) + swell * (y - 38)
            };
        };

        MotionRecord record = measure(TISSUE.iq(FRAMES, sliding, 0.03), AUTO);

        assertThat(record.rejectedFrames(0)).isEqualTo(FrameSet.EMPTY);
        assertThat(wholeBlur(record, sliding)).isLessThan(wholeBlur(MotionRecord.NONE, sliding) / 3);
    }

    @Test
    void theRigidModelFollowsATurnOfTissueThatOblongPixelsShow() {
        Shift turn = (frame, x, y) -> {
            double angle = 0.06 * depth(frame);
            double down = 2 * (y - 5);
            return new double[] {
                x * Math.cos(angle) - down * Math.sin(angle) - x + 3 * depth(frame),
                (x * Math.sin(angle) + down * Math.cos(angle) - down) / 2
            };
        };
        Calibration oblong = new Calibration(new Calibration.PixelSize(0.1, 0.2), null, null);
        float[][] frames = Scatterers.magnitudes(TISSUE.iq(FRAMES, turn, 0.03)).real();

        MotionRecord record =
                measure(new Stack(WIDTH, HEIGHT, frames, null, oblong, 1), AUTO.withModel(MotionModel.RIGID));

        assertThat(wholeBlur(record, turn)).isLessThan(0.02);
    }

    @Test
    void stillTissueIsLeftAloneWhateverFlowsThroughIt() {
        Stack bubbles = Scatterers.spots(WIDTH, HEIGHT, 30, 2).light(FRAMES, (t, x, y) -> new double[] {0.2 * t, 0}, 0);
        Stack tissue = Scatterers.magnitudes(TISSUE.iq(FRAMES, Shift.NONE, 0.1));

        assertThat(measure(sum(tissue, 2, bubbles), AUTO))
                .usingRecursiveComparison()
                .isEqualTo(MotionRecord.NONE);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 30, 120, 500, 2000})
    void bubblesThatFlowTogetherAreNeverTakenForTissue(int count) {
        Scatterers bubbles = Scatterers.spots(WIDTH, HEIGHT, count, count);
        Shift plug = (frame, x, y) -> new double[] {0.25 * frame, 0.05 * frame};
        Shift parabolic = (frame, x, y) -> new double[] {0.2 * frame * Math.sin(Math.PI * y / HEIGHT), 0};

        for (Stack stack : List.of(bubbles.light(FRAMES, plug, 0.05), bubbles.iq(FRAMES, parabolic, 0.05))) {
            assertThat(measure(stack, AUTO).isEmpty()).isTrue();
        }
    }

    @Test
    void aFlowThatSurgesIsNotTissueEither() {
        Shift surging = (frame, x, y) -> new double[] {0.25 * frame + 0.7 * Math.sin(frame / 1.5), 0};

        for (int count : new int[] {30, 500}) {
            Stack stack = Scatterers.spots(WIDTH, HEIGHT, count, 3).light(FRAMES, surging, 0.05);
            assertThat(measure(stack, AUTO).isEmpty()).isTrue();
        }
    }

    @Test
    void theUserIsToldWhenSpeckleWasTakenForAFlow() {
        Shift steady = (frame, x, y) -> new double[] {0.2 * frame, 0};
        Stack stack = TISSUE.iq(FRAMES, steady, 0.03);

        assertThat(MotionNotices.of(List.of(measure(stack, AUTO)), MotionModel.AUTO))
                .singleElement()
                .matches(notice -> notice.text().contains("taken for a flow"));
        assertThat(wholeBlur(measure(stack, AUTO.withModel(MotionModel.SMOOTH)), steady))
                .isLessThan(0.03);
    }

    @Test
    void neitherAGlowNorAMovingBorderNorThresholdedVesselsAreTissue() {
        Shift sway = (frame, x, y) -> new double[] {2 * depth(frame), 0};
        Stack spots = Scatterers.spots(WIDTH, HEIGHT, 6, 4).light(FRAMES, sway, 0.05);
        Stack crowd = Scatterers.magnitudes(TISSUE.iq(FRAMES, sway, 0.03));
        float[][][] stacks = new float[3][FRAMES][WIDTH * HEIGHT];
        for (int frame = 0; frame < FRAMES; frame++) {
            for (int i = 0; i < WIDTH * HEIGHT; i++) {
                int x = i % WIDTH;
                int y = i / WIDTH;
                float spot = spots.real()[frame][i];
                stacks[0][frame][i] = spot + 8 * (float) Math.exp(-(Math.pow(x - 36, 2) + Math.pow(y - 28, 2)) / 500);
                stacks[1][frame][i] = x < 6 * depth(frame) || y < 4 * depth(frame) ? 0 : 3 + spot;
                stacks[2][frame][i] = y % 28 < 14 ? Math.max(0, crowd.real()[frame][i] - 1) : 0;
            }
        }

        for (float[][] frames : stacks) {
            assertThat(measure(Stack.ofReal(WIDTH, HEIGHT, frames), AUTO).isEmpty())
                    .isTrue();
        }
    }

    @Test
    void aStageIsFollowedByItsStuckBeadsOnlyWhenAsked() {
        Shift drift = (frame, x, y) -> new double[] {0.15 * frame, -0.004 * frame * frame};
        Shift swimming = (frame, x, y) -> new double[] {frame * Math.cos(7 * x), frame * Math.sin(7 * x)};
        Stack stack = sum(
                Scatterers.spots(WIDTH, HEIGHT, 10, 5).light(FRAMES, drift, 0.04),
                1,
                Scatterers.spots(WIDTH, HEIGHT, 8, 6).light(FRAMES, swimming, 0));

        MotionRecord asked = measure(stack, AUTO.withModel(MotionModel.RIGID));

        assertThat(measure(stack, AUTO).isEmpty()).isTrue();
        assertThat(asked.rejectedFrames(0)).isEqualTo(FrameSet.EMPTY);
        assertThat(wholeBlur(asked, drift)).isLessThan(0.1);
    }

    @Test
    void aModelThatFindsNothingToFollowWarns() {
        Stack noise = Scatterers.spots(WIDTH, HEIGHT, 0, 0).iq(FRAMES, Shift.NONE, 1);

        MotionRecord record = measure(noise, AUTO.withModel(MotionModel.SMOOTH));

        assertThat(record.isEmpty()).isTrue();
        assertThat(MotionNotices.of(List.of(record), MotionModel.SMOOTH))
                .extracting(Notice::kind)
                .containsExactly(Notice.Kind.WARNING);
    }

    @Test
    void aGaspIsRejectedAndTheTissueFoundAgainAfterASlip() {
        Shift slip = (frame, x, y) -> new double[] {depth(frame) + (frame > 2 ? 7 : 0), frame > 12 ? -5 : 0};
        Stack stack = Scatterers.magnitudes(TISSUE.iq(FRAMES, slip, 0.03));
        Stack other = Scatterers.speckle(WIDTH, HEIGHT, 9).iq(1, Shift.NONE, 0.03);
        for (int frame : new int[] {0, 11, 12}) {
            stack.real()[frame] = other.brightness(0);
        }
        stack.real()[16] = new float[WIDTH * HEIGHT];

        MotionRecord record = measure(stack, AUTO);
        MotionRecord overruled =
                measure(stack, AUTO.withKept(FrameSet.parse("11")).withRejected(FrameSet.parse("16,1:3")));

        assertThat(record.rejectedFrames(0)).hasToString("0,11-12");
        assertThat(record.match()[16]).isNaN();
        assertThat(wholeBlur(record, slip)).isLessThan(0.03);
        assertThat(overruled.rejectedFrames(0)).hasToString("0,12,16");
    }

    @Test
    void oneBadFrameAmongManyStillOnesIsFoundOnAnyNumberOfThreads() {
        Stack few = TISSUE.iq(8, Shift.NONE, 0.05);
        Stack other = Scatterers.speckle(WIDTH, HEIGHT, 9).iq(1, Shift.NONE, 0.05);
        Stack stack =
                Scatterers.frames(WIDTH, HEIGHT, 140, t -> t == 101 ? other.brightness(0) : few.brightness(t % 8));

        MotionRecord one =
                MotionMeter.measure(stack, AUTO, MotionMeter.Place.ALONE, new Workers(1, new Cancellation()));

        assertThat(one.rejectedFrames(0)).hasToString("101");
        assertThat(MotionMeter.measure(stack, AUTO, MotionMeter.Place.ALONE, new Workers(3, new Cancellation())))
                .usingRecursiveComparison()
                .isEqualTo(one);
    }

    @Test
    void heldFramesKeepStillInBothHalvesOfADualView() {
        Stack half = TISSUE.light(FRAMES, BREATH, 0);
        TissueMotion motion = measure(half, AUTO).motion().shifted(WIDTH, 0, 0);
        float[][] frames = Scatterers.sideBySide(half, half).real();
        HeldFrames holder = new HeldFrames(motion, ContrastSide.RIGHT);

        double before = difference(frames[0], frames[7]);

        assertThat(difference(holder.held(frames[0], 2 * WIDTH, 0), holder.held(frames[7], 2 * WIDTH, 7)))
                .isLessThan(before / 20);
    }

    private static double difference(float[] one, float[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(i -> Math.pow(one[i] - other[i], 2))
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
    }
}
