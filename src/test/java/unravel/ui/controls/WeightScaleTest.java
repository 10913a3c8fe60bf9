package unravel.ui.controls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import unravel.settings.Weight;

class WeightScaleTest {
    @ParameterizedTest
    @EnumSource
    void aSliderRisesFromItsWeightsMinimumToItsMaximum(Weight weight) {
        WeightScale scale = new WeightScale(weight);

        assertThat(IntStream.rangeClosed(0, 100)
                        .mapToDouble(step -> scale.value(step / 100.0))
                        .toArray())
                .isSorted()
                .startsWith(weight.minimum())
                .endsWith(weight.maximum());
        assertThat(scale.value(scale.position(weight.defaultValue())))
                .isCloseTo(weight.defaultValue(), withinPercentage(5));
        assertThat(scale.value(0.6) / scale.value(0.4))
                .isCloseTo(scale.value(0.9) / scale.value(0.7), withinPercentage(15));
    }
}
