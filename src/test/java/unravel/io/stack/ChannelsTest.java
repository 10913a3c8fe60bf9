package unravel.io.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.io.ReadOptions;

class ChannelsTest {
    private static final int SIDE = 60;

    private final ReadRequest request = new ReadRequest(Path.of("clip"), ReadOptions.DEFAULTS);

    private interface Painter {
        double level(int frame, int pixel, int colour);
    }

    /** From 0 to 1: a spot that moves along a row, over noise. */
    private static double scene(int row, int frame, int pixel) {
        double noise = new Random((row * 100L + frame) * 1_000_003 + 7919L * pixel).nextDouble();
        double away = Math.hypot(pixel % SIDE - 32 - 2 * frame, pixel / SIDE - row);
        return 0.1 + 0.1 * noise + 0.7 * Math.exp(-away * away / 8);
    }

    private double[] chosen(Painter painter) throws IOException {
        Channels.Source source = colour -> (frame, real, imaginary) ->
                Arrays.setAll(real, pixel -> Math.rint(255 * painter.level(frame, pixel, colour)));
        double[] frame = new double[SIDE * SIDE];
        new Channels(3, frame.length, 10, source).choose(request).read(0, frame, null);
        return frame;
    }

    @Test
    void aTintBesideAGreyPaneAndUnderAColouredLogoIsBrightness() throws IOException {
        double[] frame = chosen((time, pixel, colour) -> pixel < 5 * SIDE
                ? colour / 2
                : pixel % SIDE < 25 ? scene(10, time, pixel) : Math.pow(scene(30, time, pixel), 0.6 + 0.6 * colour));

        assertThat(frame[20 * SIDE + 3]).isCloseTo(255 * scene(10, 0, 20 * SIDE + 3), within(0.5));
        assertThat(frame[30 * SIDE + 32]).isGreaterThan(3 * frame[50 * SIDE + 32]);
        assertThat(request.notices()).singleElement().asString().contains("tint");
    }

    @Test
    void aScaleFromRedThroughYellowToWhiteIsATint() throws IOException {
        double[] frame = chosen((time, pixel, colour) -> Math.max(0, Math.min(1, 3 * scene(30, time, pixel) - colour)));
        assertThat(frame[30 * SIDE + 32]).isGreaterThan(frame[30 * SIDE + 34]).isGreaterThan(230);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.4})
    void separateChannelsAreAskedAbout(double green) {
        assertThatThrownBy(() -> chosen((time, pixel, colour) ->
                        colour == 0 ? scene(20, time, pixel) : colour == 1 ? green * scene(40, time, pixel) : 0))
                .isInstanceOf(AmbiguousFileException.class)
                .hasMessageContaining("--channel 1 (green)");
    }
}
