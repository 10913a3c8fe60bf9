package unravel.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static unravel.preprocess.SpotMovie.leftOut;
import static unravel.preprocess.SpotMovie.pixel;
import static unravel.preprocess.SpotMovie.said;
import static unravel.preprocess.SpotMovie.walkers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.imaging.Stack;
import unravel.preprocess.stage.Cleaned;
import unravel.preprocess.stage.Placement;
import unravel.settings.Cleaning;
import unravel.settings.Mask;
import unravel.settings.MaskImage;
import unravel.settings.MaskPolygon;
import unravel.settings.Overrides;
import unravel.support.Cancellation;
import unravel.support.Workers;

class FaultsTest {
    @ParameterizedTest
    @CsvSource({"6, 5", "40, 0.6", "40, 12", "150, 3"})
    void aCleanStackIsLeftAsItIs(int frames, double noise) {
        SpotMovie movie = walkers(frames, 120, frames)
                .spot(8, 8, 0, 0.7, 90)
                .spot(40, 56.5, 0, 3, 60)
                .noise(60, noise);

        Cleaned cleaned = movie.cleaned();

        assertThat(said(cleaned)).isEmpty();
        assertThat(cleaned.stack().real()[3]).isSameAs(movie.stack().real()[3]);
    }

    @Test
    void stacksWithoutNoiseKeepTheirStillSourcesAndBareFrames() {
        SpotMovie exact = walkers(30, 100, 1)
                .spot(8, 8, 0, 1.5, 90)
                .noise(10, 0)
                .change((frame, x, y, value) -> frame < 3 ? 10 : value);
        SpotMovie thresholded = walkers(30, 100, 1).noise(0, 5).change((frame, x, y, value) -> value < 20 ? 0 : value);
        SpotMovie binary = walkers(90, 100, 1).change((frame, x, y, value) -> value < 20 ? 0 : 255);

        SpotMovie fading = new SpotMovie(30, 1).spot(25, 32, 0.5, 3.3, 1);

        assertThat(said(fading.cleaned())).doesNotContain("moves");
        for (SpotMovie movie : List.of(exact, thresholded, binary)) {
            assertThat(leftOut(movie.cleaned(), 1)).isEmpty();
        }
    }

    @Test
    void faultyPixelsGoAndTheirNeighboursStay() {
        Cleaned cleaned = walkers(50, 100, 2)
                .noise(200, 5)
                .change((frame, x, y, value) -> switch (pixel(x, y)) {
                    case 0 -> 150 + 3 * frame;
                    case 1 -> frame * 7919 % 60000;
                    case 5 * 64 + 9, 5 * 64 + 10, 6 * 64 + 9, 6 * 64 + 10 -> value + 900;
                    case 8 * 64 + 40 -> value + 30;
                    case 27 * 64 + 30 -> value + 300;
                    case 56 * 64 + 20 -> 0;
                    case 58 * 64 + 50 -> 65535;
                    default -> x == 60 ? value + 60 : value;
                })
                .cleaned();

        List<Integer> expected = new ArrayList<>(List.of(
                0,
                1,
                pixel(9, 5),
                pixel(10, 5),
                pixel(9, 6),
                pixel(10, 6),
                pixel(40, 8),
                pixel(30, 27),
                pixel(20, 56),
                pixel(50, 58)));
        IntStream.range(0, 64).forEach(row -> expected.add(pixel(60, row)));
        assertThat(leftOut(cleaned, 7)).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(said(cleaned))
                .contains("74 hot, dead or counting pixels, at (0, 0), (1, 0)")
                .doesNotContain("Clipped");
    }

    @Test
    void aHotPixelStandsOutOfAFewPhotons() {
        Cleaned cleaned = walkers(60, 4, 3)
                .change((frame, x, y, value) -> x == 7 && y == 9 ? 12 : value)
                .photons(0.1)
                .cleaned();

        assertThat(leftOut(cleaned, 0)).containsExactly(pixel(7, 9));
    }

    @ParameterizedTest
    @CsvSource({"1, 255", "10, 255", "1000, 230", "4, 0"})
    void aClockIsLeftOutInEveryFrame(int period, double ink) {
        SpotMovie movie = walkers(40, 60, 4).noise(110, 4).clock(20, 1, period, ink);

        Cleaned cleaned = movie.cleaned();

        List<Integer> gone = leftOut(cleaned, 0);
        for (float[] frame : movie.stack().real()) {
            assertThat(IntStream.range(0, frame.length).filter(pixel -> frame[pixel] == ink))
                    .allMatch(cleaned.text()::get);
        }
        assertThat(gone).isNotEmpty().allMatch(pixel -> pixel < pixel(0, 12));
        assertThat(said(cleaned)).contains("Text").doesNotContain("Clipped", "darker");
    }

    @ParameterizedTest
    @CsvSource({"0", "16"})
    void aFanIsFoundAndWhatIsWrittenBesideItGoes(int black) {
        Cleaned cleaned = walkers(80, 8, 5)
                .speckle()
                .onScreen(25, 32, 1, black)
                .change((frame, x, y, value) -> isInFan(x, y) ? value : black)
                .clock(1, 1, 9, 200)
                .cleaned();

        List<Integer> gone = leftOut(cleaned, 40);
        assertThat(IntStream.range(0, 64 * 64).filter(pixel -> !isInFan(pixel % 64, pixel / 64)))
                .containsExactlyElementsOf(gone.stream()
                        .filter(pixel -> !isInFan(pixel % 64, pixel / 64))
                        .toList());
        assertThat(gone.stream().filter(pixel -> isInFan(pixel % 64, pixel / 64)))
                .hasSizeLessThan(10);
        assertThat(cleaned.text().get(pixel(3, 1))).isTrue();
    }

    private static boolean isInFan(int x, int y) {
        return y > 12 && Math.abs(x - 32) < 0.5 * y;
    }

    @Test
    void aMovingBorderIsMissingOnlyWhereItIs() {
        Observation observation = walkers(24, 100, 6)
                .noise(200, 5)
                .change((frame, x, y, value) -> x < frame / 4 ? 0 : x == frame / 4 && x > 0 ? value / 2 : value)
                .observed();

        assertThat(observation.missing(0)).isEmpty();
        assertThat(observation.missing(12)).hasSize(4 * 64).contains(pixel(3, 20));
        assertThat(observation.field().outside()).isNull();
        assertThat(observation.typicalNoise()).isCloseTo(5, withinPercentage(4));
    }

    @Test
    void emptyFramesAreMissingAndNamedAsInTheWholeStack() {
        Stack stack = walkers(30, 100, 7)
                .noise(200, 5)
                .change((frame, x, y, value) -> frame == 0 ? Double.NaN : frame == 11 ? 0 : frame == 12 ? 4095 : value)
                .stack();

        Cleaned cleaned = Cleaner.clean(
                stack, Cleaning.DEFAULTS, new Placement(0, 0, 100, 64, 64), List.of(), Workers.everyCore());
        Observation observation = Observation.of(cleaned, Overrides.NONE, new Cancellation());

        assertThat(said(cleaned)).contains("frames 100, 111-112").hasLineCount(1);
        assertThat(observation.missing(11)).hasSize(64 * 64);
        assertThat(observation.missing(13)).isEmpty();
        float[] values = new float[64 * 64];
        observation.read(12, values, null);
        assertThat(values).containsOnly(0);
        assertThat(observation.typicalNoise()).isCloseTo(5, withinPercentage(4));
    }

    @ParameterizedTest
    @CsvSource({"600", "20000"})
    void clippedSpotsAreLowerBoundsEvenIfTheyKeepStill(double height) {
        SpotMovie movie = walkers(30, height, 8)
                .spot(30, 7, 0, 1.5, height)
                .noise(20, 3)
                .eightBit()
                .change((frame, x, y, value) -> x < 2 ? Double.NaN : value);

        Observation observation = movie.observed();

        float[] frame = movie.stack().real()[5];
        assertThat(observation.clipped(5))
                .containsExactly(IntStream.range(0, frame.length)
                        .filter(pixel -> frame[pixel] == 255)
                        .map(pixel -> pixel / 64 * 62 + pixel % 64 - 2)
                        .toArray());
        assertThat(observation.roughPsf().sigma()).isCloseTo(SpotMovie.SIGMA, withinPercentage(8));
        assertThat(said(movie.cleaned())).contains("Clipped").hasLineCount(1);
    }

    @Test
    void theUsersMaskIsInTheWholeStacksPixels() {
        float[] picture = new float[100 * 80];
        Arrays.fill(picture, 0, 100 * 40, 1);
        Mask mask = Mask.DEFAULTS
                .withKeep(List.of(MaskPolygon.of(19.5, 9.5, 59.5, 9.5, 59.5, 70, 19.5, 70)))
                .withLeaveOut(List.of(MaskPolygon.of(29.5, 19.5, 39.6, 19.5, 29.5, 29.6)))
                .withImage(MaskImage.of(100, 80, picture));
        Stack stack = walkers(8, 100, 9).noise(200, 5).stack();

        Cleaned cleaned = Cleaner.clean(
                stack,
                Cleaning.DEFAULTS.withMask(mask),
                new Placement(10, 5, 0, 100, 80),
                List.of(),
                Workers.everyCore());

        assertThat(leftOut(cleaned, 2))
                .hasSize(64 * 64 - (40 * 30 - 55))
                .contains(pixel(9, 5), pixel(20, 15), pixel(10, 35))
                .doesNotContain(pixel(10, 5), pixel(49, 34));
        assertThatThrownBy(() -> Cleaner.clean(stack, Cleaning.DEFAULTS.withMask(mask), Workers.everyCore()))
                .hasMessageContaining("100 x 80");
    }

    @Test
    void theAutomaticMaskCanBeSwitchedOff() {
        SpotMovie movie = walkers(20, 60, 4)
                .noise(110, 4)
                .clock(20, 1, 5, 230)
                .change((frame, x, y, value) -> x == 0 || frame == 4 ? 0 : value);

        assertThat(leftOut(movie.cleaned(Cleaning.DEFAULTS.withMask(Mask.DEFAULTS.withAutomatic(false))), 4))
                .isEmpty();
    }
}
