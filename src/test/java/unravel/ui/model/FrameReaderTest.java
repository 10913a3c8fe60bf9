package unravel.ui.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import unravel.preprocess.SpotMovie;
import unravel.preprocess.stage.Statistics;

class FrameReaderTest {
    private static float brightestOnTop(FrameReader reader) {
        float[] brightest = new float[1];
        reader.image(3, values -> {
            brightest[0] = Statistics.extremes(Arrays.copyOf(values, 11 * SpotMovie.SIDE))[1];
            return values;
        });
        return brightest[0];
    }

    @Test
    void textIsLeftOutOfRawFramesUnlessItIsAskedFor() {
        FrameReader reader = new FrameReader(SpotMovie.walkers(20, 60, 1)
                .noise(50, 4)
                .clock(20, 1, 1000, 240)
                .stack());

        assertThat(brightestOnTop(reader)).isBetween(50f, 80f);
        assertThat(brightestOnTop(reader.withText())).isEqualTo(240);
    }
}
