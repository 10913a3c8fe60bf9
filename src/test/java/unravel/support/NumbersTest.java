package unravel.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0,05 | 0.05", "' 1.5 ' | 1.5", ",5 | 0.5", "\u22122,5e-3 | -0.0025", "+7. | 7", "3\u00a0 | 3"})
    void aPointOrACommaIsTheDecimalMark(String text, double value) {
        assertThat(Numbers.parse("It", text)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1,000.5", "1 000", "NaN", "Infinity", "1e999", "0x10", "2f", "5 mm"})
    void anythingElseIsRefusedByName(String text) {
        assertThatThrownBy(() -> Numbers.parse("The frame rate", text))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("The frame rate");
    }

    @Test
    void aWholeNumberHasNoMark() {
        assertThat(Numbers.parseWhole("It", " 800")).isEqualTo(800);
        assertThatThrownBy(() -> Numbers.parseWhole("It", "1.000")).isInstanceOf(InputException.class);
    }

    @Test
    void numbersAreShortAndReadBack() {
        assertThat(Numbers.format(500)).isEqualTo("500");
        assertThat(Numbers.format(0.0985612, 3)).isEqualTo("0.0986");
        assertThat(Numbers.format(12345.6, 3)).isEqualTo("12346");
        assertThat(Numbers.format(-1.2549e-12, 3)).isEqualTo("-1.25e-12");
        assertThat(Numbers.fixed(-0.001, 2)).isEqualTo("0.00");
        new Random(1)
                .longs(500)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .forEach(value ->
                        assertThat(Numbers.parse("It", Numbers.format(value))).isEqualTo(value));
    }
}
