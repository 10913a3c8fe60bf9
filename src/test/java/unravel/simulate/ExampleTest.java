package unravel.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExampleTest {
    /** A project stores only the key, so its frames must never change. The first two rows are the first release's. */
    @ParameterizedTest
    @CsvSource({"vessels, 211, 2.789358e6", "iq, 190, 1.235149e7", "iq-2, 178, 3.813875e7"})
    void aProjectsKeyAlwaysGivesTheSameFrames(String key, int sources, double frameSum) {
        Simulation simulation = Example.ofProject(key).orElseThrow().simulateAsIn(key);
        float[] frame = simulation.stack().real()[7];

        assertThat(simulation.truth()).hasSize(sources);
        assertThat(IntStream.range(0, frame.length)
                        .mapToDouble(pixel -> Math.abs(frame[pixel]))
                        .sum())
                .isCloseTo(frameSum, withinPercentage(0.001));
    }

    @Test
    void aGlimpseIsTheStartOfTheRecordingWithAllOfItsTruth() {
        Simulation whole = Example.IQ.simulate();
        Example.Glimpse glimpse = Example.IQ.glimpse();

        assertThat(glimpse.frames().real()[7]).isEqualTo(whole.stack().real()[7]);
        assertThat(glimpse.truth()).hasSameSizeAs(whole.truth());
    }
}
