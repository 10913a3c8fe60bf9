package unravel.support.loops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SumsTest {
    private static final Sums PLAIN = new PlainSums();
    private static final Sums VECTOR = VectorModule.formOf(Sums.class).orElseThrow();

    private final Random random = new Random(5);

    private float[] noise(int length) {
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }

    @Test
    void aDotProductOfAnyLengthIsRightAndTheSameInBothForms() {
        for (int length = 0; length < 100; length++) {
            float[] one = noise(length);
            float[] other = noise(length);
            double exact = IntStream.range(0, length)
                    .mapToDouble(i -> (double) one[i] * other[i])
                    .sum();

            assertThat(VECTOR.dot(one, other)).isEqualTo(PLAIN.dot(one, other)).isCloseTo((float) exact, within(1e-4f));
        }
    }

    @Test
    void tapsAreTheSameInBothForms() {
        float[] values = noise(100);
        float[] taps = noise(6);
        float[] plain = noise(24);
        float[] vector = plain.clone();

        PLAIN.addTaps(plain, values, 40, taps, 3, 7);
        VECTOR.addTaps(vector, values, 40, taps, 3, 7);

        assertThat(vector).isEqualTo(plain);
    }

    @Test
    void oneValueThatIsNotFiniteIsNoticedWhereverItLies() {
        assertThat(Sums.areTame(noise(43))).isTrue();
        for (float odd : new float[] {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY}) {
            for (int at = 0; at < 43; at++) {
                float[] values = noise(43);
                values[at] = odd;
                assertThat(Sums.areTame(values)).isFalse();
            }
        }
    }
}
