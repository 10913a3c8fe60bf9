package unravel.io.open;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.imaging.Calibration;
import unravel.io.ReadOptions;
import unravel.io.SampleType;
import unravel.io.stack.FrameChanges;
import unravel.io.stack.Planes;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StoredStack;
import unravel.io.stack.Timing;

/** Each stored frame shows an acquired one: noise of its own, with its number in the first pixel. */
class TimelineTest {
    private static final int PIXELS = 400;

    private final ReadRequest request = new ReadRequest(Path.of("clip"), ReadOptions.DEFAULTS);

    /** {@code coding} is the noise that lossy compression adds to each stored frame, against 20 of an acquired one. */
    private static StoredStack showing(int[] acquired, Double rate, double coding) {
        Planes planes = (frame, real, imaginary) -> {
            Random own = new Random(7919L * acquired[frame]);
            Random stored = new Random(-104_729L * (frame + 1));
            Arrays.setAll(real, i -> 20 * own.nextGaussian() + coding * stored.nextGaussian());
            real[0] = acquired[frame];
        };
        return StoredStack.of(
                "", PIXELS, 1, acquired.length, SampleType.UINT8, new Calibration(null, rate, null), planes);
    }

    private StoredStack clip(int[] acquired, double rate, double coding) throws IOException {
        StoredStack stack = showing(acquired, rate, coding);
        double[] changes = FrameChanges.of(stack.planes(), PIXELS, acquired.length);
        return Timeline.evenlySpaced(
                stack.withTiming(new Timing(Timing.Clock.ACQUISITION, new double[0], changes)), request);
    }

    private StoredStack stamped(int[] acquired, Double rate, double[] seconds) throws IOException {
        return Timeline.evenlySpaced(showing(acquired, rate, 0).withTiming(Timing.acquiredAt(seconds)), request);
    }

    /** Every frame is the acquired one of its number, or empty. Returns the empty ones. */
    private static int[] lostOf(StoredStack stack) throws IOException {
        IntStream.Builder lost = IntStream.builder();
        double[] values = new double[PIXELS];
        for (int frame = 0; frame < stack.frameCount(); frame++) {
            stack.planes().read(frame, values, null);
            if (Double.isNaN(values[0])) {
                lost.add(frame);
            } else {
                assertThat(values[0]).isEqualTo(frame);
            }
        }
        return lost.build().toArray();
    }

    @ParameterizedTest
    @CsvSource({"15, 30, 0", "15, 30, 5", "25, 30, 0", "25, 30, 5", "20, 30, 5", "28, 30, 0", "11, 60, 5", "24, 60, 0"})
    void framesThatAreStoredFasterThanTheyCameAreReadOnceAtTheirOwnRate(int acquired, int stored, double coding)
            throws IOException {
        StoredStack stack = clip(
                IntStream.range(0, 4 * stored).map(i -> i * acquired / stored).toArray(), stored, coding);

        assertThat(stack.frameCount()).isEqualTo(4 * acquired);
        assertThat(lostOf(stack)).isEmpty();
        assertThat(stack.calibration().frameRateHz()).isCloseTo(acquired, withinPercentage(0.2));
        assertThat(request.notices()).singleElement().asString().contains("repeat");
    }

    @ParameterizedTest
    @CsvSource({"30, 30", "15, 30", "25, 30"})
    void aFreezeIsAGap(int acquired, int stored) throws IOException {
        int[] shown = IntStream.range(0, 4 * stored)
                .map(i -> i * acquired / stored)
                .map(n -> n > 20 && n < 26 ? 20 : n)
                .toArray();
        StoredStack stack = clip(shown, stored, 0);

        assertThat(lostOf(stack)).containsExactly(21, 22, 23, 24, 25);
        assertThat(stack.calibration().frameRateHz()).isCloseTo(acquired, withinPercentage(0.2));
    }

    @Test
    void aConvertedClipLosesItsRegularRepeatsButAStillSceneIsKept() throws IOException {
        int[] doubled = IntStream.range(0, 40).map(i -> i / 2).toArray();
        assertThat(Timeline.evenlySpaced(showing(doubled, null, 0), request).frameCount())
                .isEqualTo(20);

        int[] resting = IntStream.range(0, 40).map(i -> Math.max(i, 9)).toArray();
        assertThat(Timeline.evenlySpaced(showing(resting, null, 0), request).frameCount())
                .isEqualTo(40);
        assertThatThrownBy(() -> clip(new int[9], 30, 0)).hasMessageContaining("all its 9 frames are the same");
    }

    @Test
    void lateStampsAreNoGapsAndTrueGapsAreFoundAmongThem() throws IOException {
        Random random = new Random(1);
        int[] acquired = IntStream.range(0, 200)
                .filter(n -> n != 50 && (n < 120 || n > 126))
                .toArray();
        // Every 17th frame is stamped nearly a frame late, and all stamps are rounded to a millisecond.
        double[] seconds = Arrays.stream(acquired)
                .mapToDouble(n -> Math.rint(7.5 * (n + (n % 17 == 5 ? 0.9 : 0.1 * random.nextDouble()))) / 1000)
                .toArray();
        StoredStack stack = stamped(acquired, null, seconds);

        assertThat(lostOf(stack)).containsExactly(50, 120, 121, 122, 123, 124, 125, 126);
        assertThat(stack.calibration().frameRateHz()).isCloseTo(1000 / 7.5, withinPercentage(0.1));
        assertThat(request.notices()).singleElement().asString().contains("8 frames were lost (50, 120-126)");
    }

    @Test
    void stampsOverruleAStatedRateAndAChangeOfRateIsWarnedOf() throws IOException {
        int[] acquired = IntStream.range(0, 60).toArray();
        StoredStack stack = stamped(
                acquired,
                1000.0,
                Arrays.stream(acquired).mapToDouble(n -> n / 40.0).toArray());
        assertThat(stack.calibration().frameRateHz()).isEqualTo(40);
        assertThat(request.notices()).singleElement().asString().contains("1000 Hz", "40 Hz");

        stamped(
                acquired,
                null,
                Arrays.stream(acquired)
                        .mapToDouble(n -> n < 30 ? n : 30 + 1.3 * (n - 30))
                        .toArray());
        assertThat(request.notices().get(1).text()).contains("unevenly");
    }

    @Test
    void oneWildStampDoesNotMakeAVastStack() throws IOException {
        StoredStack stack = stamped(new int[] {0, 1, 2, 3, 4}, null, new double[] {0, 1, 2, 3, 1e30});
        assertThat(stack.frameCount()).isEqualTo(105);
        assertThat(request.notices().toString()).contains("Long pauses");
    }
}
