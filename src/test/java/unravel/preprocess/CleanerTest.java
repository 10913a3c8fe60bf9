package unravel.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;
import unravel.settings.Cleaning;
import unravel.settings.PassBand;
import unravel.support.InputException;
import unravel.support.Workers;

class CleanerTest {
    private static final Workers WORKERS = Workers.everyCore();
    private static final Cleaning NOTHING = Cleaning.DEFAULTS.withClutterRank(0);
    private static final Calibration KILOHERTZ = new Calibration(null, 1000.0, null);

    @Test
    void decibelsBecomeAmplitudesWhileBordersAreLeftOut() {
        float[][] frames = {{0, Float.NaN, 0, 20, Float.NEGATIVE_INFINITY}, {0, Float.NaN, -40, 40, -20}};

        float[][] linear = clean(Stack.ofReal(5, 1, frames), NOTHING.withDecibels(true));

        assertThat(linear[0]).containsExactly(Float.NaN, Float.NaN, 1, 10, 0);
        assertThat(linear[1]).containsExactly(Float.NaN, Float.NaN, 0.01f, 100, 0.1f);
        assertThat(frames[0][3]).isEqualTo(20);
    }

    @Test
    void darkParticlesBecomeBrightWithTheSameContrast() {
        float[][] frames = {{0, 200, 150}, {0, 150, 200}};

        float[][] bright = clean(Stack.ofReal(3, 1, frames), NOTHING.withDarkParticles(true));

        assertThat(bright[0][0]).isNaN();
        assertThat(bright[0][2] - bright[0][1]).isEqualTo(50);
    }

    @Test
    void optionsThatCannotApplyAreRefused() {
        Stack counts = Stack.ofReal(1, 1, new float[][] {{4000}, {4100}});
        Stack iq = counts.withFrames(counts.real(), counts.real());

        assertRefused(counts, NOTHING.withDecibels(true), "too high to be decibels");
        assertRefused(iq, NOTHING.withDecibels(true), "complex");
        assertRefused(iq, NOTHING.withDarkParticles(true), "complex");
        assertRefused(iq, NOTHING.withPassBand(new PassBand(50, 250, true)), "needs the frame rate");
        assertRefused(iq, NOTHING.withPassBand(new PassBand(50, 250, false)), "0.5 cycles per frame");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-250, -10, 0, 10, 50, 120, 250, 450})
    void thePassBandHasButterworthsGainAndNoDelay(double hertz) {
        float[][] real = new float[400][1];
        float[][] imaginary = new float[400][1];
        for (int frame = 0; frame < 400; frame++) {
            real[frame][0] = (float) Math.cos(2 * Math.PI * hertz * frame / 1000);
            imaginary[frame][0] = (float) Math.sin(2 * Math.PI * hertz * frame / 1000);
        }
        Stack tone = new Stack(1, 1, real, imaginary, KILOHERTZ, 1);

        Stack filtered = Cleaner.clean(tone, NOTHING.withPassBand(new PassBand(50, 250, true)), WORKERS)
                .stack();

        double gain = 1 / (1 + Math.pow(warp(50) / warp(hertz), 4)) / (1 + Math.pow(warp(hertz) / warp(250), 4));
        for (int frame = 150; frame < 250; frame++) {
            assertThat((double) filtered.real()[frame][0]).isCloseTo(gain * real[frame][0], within(1e-5));
            assertThat((double) filtered.imaginary()[frame][0]).isCloseTo(gain * imaginary[frame][0], within(1e-5));
        }
    }

    @Test
    void aBrightBackgroundDoesNotRingAtTheEnds() {
        float[][] frames = new float[60][];
        Arrays.fill(frames, new float[] {1000, 0, Float.NaN});
        Stack level = Stack.ofReal(3, 1, frames);

        float[][] highPassed = clean(level, NOTHING.withPassBand(new PassBand(0.02, 1, false)));
        float[][] lowPassed = clean(level, NOTHING.withPassBand(new PassBand(0, 0.2, false)));

        for (int frame = 0; frame < frames.length; frame++) {
            assertThat(highPassed[frame][0]).isCloseTo(0, within(1e-3f));
            assertThat(lowPassed[frame][0]).isCloseTo(1000, within(1e-3f));
            assertThat(highPassed[frame][1]).isNaN();
            assertThat(highPassed[frame][2]).isNaN();
        }
    }

    private static double warp(double hertz) {
        return Math.tan(Math.PI * hertz / 1000);
    }

    private static float[][] clean(Stack raw, Cleaning cleaning) {
        return Cleaner.clean(raw, cleaning, WORKERS).stack().real();
    }

    private static void assertRefused(Stack raw, Cleaning cleaning, String cause) {
        assertThatThrownBy(() -> clean(raw, cleaning))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
