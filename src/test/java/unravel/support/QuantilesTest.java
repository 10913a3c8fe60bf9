package unravel.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class QuantilesTest {
    @Property(seed = "1")
    void agreesWithSorting(
            @ForAll @IntRange(min = 1, max = 200) int count, @ForAll @DoubleRange(min = 0, max = 1) double share) {
        double[] values = new Random(count).ints(count, 0, 20).asDoubleStream().toArray();
        double found = Quantiles.of(values, share);
        Arrays.sort(values);
        assertThat(found).isEqualTo(values[Math.min(count - 1, (int) (share * count))]);
    }
}
