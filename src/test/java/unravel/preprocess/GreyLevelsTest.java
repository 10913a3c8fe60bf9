package unravel.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static unravel.preprocess.SpotMovie.leftOut;
import static unravel.preprocess.SpotMovie.pixel;
import static unravel.preprocess.SpotMovie.said;
import static unravel.preprocess.SpotMovie.walkers;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.preprocess.stage.Cleaned;
import unravel.settings.Cleaning;
import unravel.settings.DynamicRange;
import unravel.settings.Overrides;
import unravel.settings.Polarity;
import unravel.support.Cancellation;

class GreyLevelsTest {
    private static SpotMovie echoes(long seed) {
        return walkers(100, 10, seed).speckle();
    }

    @ParameterizedTest
    @CsvSource({
        "40, 45, 1, 0",
        "30, 60, 1, 0",
        "20, 28, 1, 0",
        "300, 80, 1, 0",
        "25, 40, 1, 16",
        "40, 50, 1.5, 0",
        "40, 45, 0.7, 0"
    })
    void compressionIsMeasuredAndUndone(double white, double range, double gamma, int black) {
        Cleaned cleaned = echoes(1).onScreen(white, range, gamma, black).cleaned();
        Observation observation = Observation.of(cleaned, Overrides.NONE, new Cancellation());

        assertThat(said(cleaned)).contains("log-compressed").doesNotContain("Warning", "Left out");
        assertThat(Objects.requireNonNull(cleaned.dynamicRange()).decibels()).isCloseTo(range, withinPercentage(10));
        assertThat(observation.isEnvelope()).isTrue();
        assertThat(observation.roughPsf().sigma()).isCloseTo(SpotMovie.SIGMA, withinPercentage(12));
    }

    @Test
    void aGainThatGrowsWithDepthDoesNotMislead() {
        Cleaned cleaned = echoes(2)
                .change((frame, x, y, value) -> value * Math.pow(10, (y - 32) / 100.0))
                .onScreen(60, 50, 1, 0)
                .cleaned();

        assertThat(Objects.requireNonNull(cleaned.dynamicRange()).decibels()).isCloseTo(50, withinPercentage(10));
    }

    @Test
    void aGivenRangeRestoresTheAmplitudesAndTheMeanOfWhatBlackCutOff() {
        float[][] linear = echoes(3).stack().real();
        float[][] restored = echoes(3)
                .onScreen(25.5, 28, 1, 0)
                .cleaned(Cleaning.DEFAULTS.withDynamicRange(new DynamicRange(28)))
                .stack()
                .real();

        double cut = 25.5 * Math.pow(10, -28 / 20.0);
        double hidden = 0;
        double filled = 0;
        for (int frame = 0; frame < linear.length; frame += 5) {
            for (int pixel = 0; pixel < linear[frame].length; pixel++) {
                if (linear[frame][pixel] < cut) {
                    hidden += 10 * linear[frame][pixel];
                    filled += restored[frame][pixel];
                } else if (linear[frame][pixel] > 3) {
                    assertThat(restored[frame][pixel]).isCloseTo(10 * linear[frame][pixel], withinPercentage(1));
                }
            }
        }
        assertThat(filled).isCloseTo(hidden, withinPercentage(2));
    }

    @Test
    void linearFramesOfEightBitsDoNotPassForCompressed() {
        SpotMovie darkCrowd = new SpotMovie(40, 5);
        for (int spot = 0; spot < 60; spot++) {
            darkCrowd.spot(spot * 37 % 64, spot * 23 % 61, spot % 5 * 0.1 - 0.2, 2, -70);
        }
        for (SpotMovie movie : List.of(
                walkers(40, 120, 1).noise(100, 25),
                walkers(40, 120, 2).noise(15, 20),
                walkers(40, -120, 3).noise(225, 18),
                walkers(40, 12, 4).photons(3).change((frame, x, y, value) -> 12 * value),
                darkCrowd.noise(200, 10),
                walkers(40, 6, 6).speckle().change((frame, x, y, value) -> 35 * value))) {
            Cleaned cleaned = movie.eightBit().cleaned();

            assertThat(cleaned.dynamicRange()).isNull();
            assertThat(said(cleaned)).doesNotContain("Warning");
        }
    }

    @Test
    void greyLevelsThatAreSaidToBeDecibelsAreNotRuined() {
        SpotMovie shown = echoes(4).onScreen(40, 45, 1, 0);
        Cleaning decibels = Cleaning.DEFAULTS.withDecibels(true);

        Cleaned cleaned = shown.cleaned(decibels);

        assertThat(cleaned.stack().real()[9]).isEqualTo(shown.cleaned().stack().real()[9]);
        assertThat(said(cleaned)).contains("Warning: The values are said to be in dB");
        assertThatThrownBy(() -> walkers(9, 200, 1).noise(30, 4).eightBit().cleaned(decibels))
                .hasMessageContaining("cannot be decibels");
        assertThat(shown.cleaned(Cleaning.DEFAULTS.withDynamicRange(DynamicRange.LINEAR))
                        .stack()
                        .real()[9])
                .isEqualTo(shown.stack().real()[9]);
    }

    @Test
    void aScreenWhoseNoiseIsHiddenGetsAWarning() {
        Cleaned cleaned = echoes(5).onScreen(20, 18, 1, 0).clock(1, 1, 20, 255).cleaned();

        assertThat(said(cleaned)).contains("Text", "Warning", "dynamic range");
    }

    @Test
    void aSmoothedScreenIsStillExpandedAndItsFlickeringRimGoes() {
        float[][] shown =
                walkers(101, 10, 6).speckle().onScreen(25, 30, 1, 0).stack().real();
        Random flicker = new Random(1);

        Cleaned cleaned = new SpotMovie(98, 1)
                .change((frame, x, y, value) -> x < 6
                        ? 0
                        : x < 10
                                ? flicker.nextInt(5)
                                : Math.rint((shown[frame][64 * y + x] + shown[frame + 1][64 * y + x]) / 2))
                .cleaned();

        assertThat(Objects.requireNonNull(cleaned.dynamicRange()).decibels()).isBetween(25.0, 60.0);
        assertThat(leftOut(cleaned, 5)).hasSize(10 * 64);
    }

    @Test
    void whatMovesDecidesWhetherParticlesAreDark() {
        SpotMovie dark = walkers(30, -40, 1).spot(10, 6, 0, 2, 90).noise(150, 4);
        SpotMovie dusty = walkers(30, 40, 2)
                .spot(10, 6, 0, 2, -90)
                .spot(40, 56, 0, 2, -90)
                .noise(150, 4);
        SpotMovie stillAndDark = new SpotMovie(30, 3)
                .spot(10, 20, 0, 1.5, -50)
                .spot(40, 44, 0, 1.5, -50)
                .noise(150, 4);

        assertThat(dark.cleaned().dark()).isTrue();
        assertThat(said(dark.cleaned())).contains("darker");
        assertThat(dark.cleaned(Cleaning.DEFAULTS.withPolarity(Polarity.BRIGHT)).dark())
                .isFalse();
        assertThat(dusty.cleaned().dark()).isFalse();
        SpotMovie blinking = new SpotMovie(30, 5)
                .spot(10, 20, 0, 1.5, 80)
                .spot(40, 44, 0, 1.5, 80)
                .change((frame, x, y, value) -> frame % 7 < 2 ? 0 : value);
        assertThat(blinking.noise(150, 4).cleaned().dark()).isFalse();
        assertThat(stillAndDark.cleaned().dark()).isTrue();
        SpotMovie flashed = new SpotMovie(10, 6)
                .spot(10, 20, 0, 1.5, 80)
                .spot(40, 44, 0, 1.5, 80)
                .change((frame, x, y, value) -> value + (frame == 5 ? 90 * Math.sqrt(y / 64.0) : 0));
        assertThat(flashed.noise(150, 4).cleaned().dark()).isFalse();
        assertThat(new SpotMovie(30, 4).noise(150, 4).cleaned().dark()).isFalse();
    }
}
