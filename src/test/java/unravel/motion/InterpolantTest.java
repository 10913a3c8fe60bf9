package unravel.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class InterpolantTest {
    @Test
    void aWaveAndItsSlopesComeBackBetweenThePixels() {
        float[] values = new float[30 * 24];
        for (int i = 0; i < values.length; i++) {
            int row = i / 30;
            values[i] = (float) Math.sin(0.8 * (i % 30) - 0.5 * row);
        }
        Interpolant wave = new Interpolant(values, 30);
        Random random = new Random(1);
        float[] out = new float[3];

        for (int trial = 0; trial < 50; trial++) {
            double x = random.nextDouble(6, 23);
            double y = random.nextDouble(6, 17);
            float cos = (float) Math.cos(0.8 * x - 0.5 * y);
            assertThat(wave.at(x, y, out)).isTrue();
            assertThat(out)
                    .containsExactly(
                            new float[] {(float) Math.sin(0.8 * x - 0.5 * y), 0.8f * cos, -0.5f * cos}, within(0.006f));
        }
        assertThat(wave.at(29.2, 5, out) || wave.at(5, -3, out) || wave.at(Double.NaN, 5, out))
                .isFalse();
    }
}
