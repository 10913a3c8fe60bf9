package unravel.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import unravel.imaging.Stack;
import unravel.motion.MotionRecord;
import unravel.motion.Scatterers;
import unravel.pipeline.block.Footage;
import unravel.preprocess.Observation;
import unravel.preprocess.stage.Cleaned;
import unravel.settings.FrameSet;
import unravel.settings.Mask;
import unravel.settings.MaskPolygon;
import unravel.settings.Overrides;
import unravel.settings.Settings;
import unravel.support.Workers;

class MovingClutterTest {
    private static final int WIDTH = 56;
    private static final int HEIGHT = 48;
    private static final Workers WORKERS = Workers.everyCore();

    @Test
    void breathingTissueIsFilteredDownToTheNoiseAroundRejectedFrames() {
        int frames = 150;
        double noise = 0.004;
        Stack stack = Scatterers.speckle(WIDTH, HEIGHT, 1)
                .iq(
                        frames,
                        (t, x, y) -> new double[] {0.5 * Math.sin(t / 30.0), (0.2 + 0.006 * y) * Math.sin(t / 30.0)},
                        noise);
        // The bubbles keep to the upper rows, so that the lower ones should be left with noise alone.
        Scatterers bubbles =
                new Scatterers(WIDTH, HEIGHT, new double[][] {{0, 6, 0.04, 0}, {20, 12, 0, 0.04}, {40, 9, 0.04, 0}});
        Stack echoes = bubbles.iq(frames, (t, x, y) -> new double[] {(x + 0.4 * t) % WIDTH - x, 0}, 0);
        Stack gasp = Scatterers.speckle(WIDTH, HEIGHT, 2).iq(1, Scatterers.Shift.NONE, noise);
        for (int t = 0; t < frames; t++) {
            boolean gasping = t >= 60 && t < 80;
            for (int i = 0; i < WIDTH * HEIGHT; i++) {
                stack.real()[t][i] = gasping ? gasp.real()[0][i] : stack.real()[t][i] + echoes.real()[t][i];
                stack.imaginary()[t][i] =
                        gasping ? gasp.imaginary()[0][i] : stack.imaginary()[t][i] + echoes.imaginary()[t][i];
            }
        }
        Footage footage = Footage.of(stack, Settings.DEFAULTS);

        MotionRecord motion = footage.measure(Settings.DEFAULTS, WORKERS);
        Stack cleaned = footage.clean(Settings.DEFAULTS, motion, WORKERS).stack();

        assertThat(motion.rejectedFrames(0)).isEqualTo(FrameSet.parse("60-79"));
        assertThat(cleaned.real()[70][100]).isNaN();
        double power = 0;
        for (int t = 0; t < frames; t++) {
            for (int i = 24 * WIDTH; !motion.rejects(t) && i < WIDTH * HEIGHT; i++) {
                power += Math.pow(cleaned.real()[t][i], 2) / (130 * 24 * WIDTH);
            }
        }
        assertThat(power / (noise * noise)).isBetween(0.8, 1.05);
    }

    @Test
    void whatIsMaskedHasNoSayAndTheSolverGetsTheMotionInItsOwnField() {
        Scatterers.Shift opposed = (t, x, y) -> new double[] {0, Math.sin(t / 2.0) * (x < 20 ? -1 : 0.5 + 0.02 * y)};
        Stack stack = Scatterers.magnitudes(Scatterers.speckle(WIDTH, HEIGHT, 1).iq(16, opposed, 0.02));
        Mask mask = Mask.DEFAULTS.withKeep(List.of(MaskPolygon.of(24, 10, 99, 10, 99, 99, 24, 99)));
        Settings settings = Settings.DEFAULTS.withCleaning(
                Settings.DEFAULTS.cleaning().withMask(mask).withClutterRank(0));
        Footage footage = Footage.of(stack, settings);

        Cleaned cleaned = footage.clean(settings, footage.measure(settings, WORKERS), WORKERS);
        Observation observation = Observation.of(cleaned, Overrides.NONE, WORKERS.cancellation());

        double[] point = new double[2];
        observation
                .motion()
                .still(
                        0,
                        27 - observation.field().left(),
                        30 - observation.field().top(),
                        point);
        observation.motion().seen(3, point[0], point[1], point);
        assertThat(observation.field().top()).isGreaterThan(8);
        assertThat(point[1] + observation.field().top()).isCloseTo(30 + opposed.at(3, 27, 30)[1], within(0.1));
    }
}
