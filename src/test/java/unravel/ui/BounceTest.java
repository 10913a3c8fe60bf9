package unravel.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import unravel.settings.Metric;
import unravel.simulate.Example;

/** Follows "See a bounce become a crossing" in the manual, step by step. */
class BounceTest extends WindowFixture {
    private static final double MIDDLE_ROW = 32;

    @Test
    void theEuclideanMetricBouncesAndReedsSheppCrosses() {
        openExample(Example.CROSS_FADING);
        runToTheEnd();
        click("#pin");
        assertThat(changeSides()).containsExactly(true, true);

        choose("#metric", Metric.EUCLIDEAN);
        enter("#kappa-field", "0");
        enter("#node-spacing", "1");
        runToTheEnd();
        assertThat(changeSides()).containsExactly(false, false);

        click("#live-tuning");
        retune(Metric.REEDS_SHEPP);
        assertThat(changeSides()).containsExactly(true, true);
        retune(Metric.EUCLIDEAN);
        assertThat(changeSides()).containsExactly(false, false);
    }

    private void retune(Metric metric) {
        choose("#metric", metric);
        until(() -> !context.running.get() && text("#status").startsWith("Round"));
    }

    private List<Boolean> changeSides() {
        return tracks().stream()
                .map(track -> (track.y()[0] < MIDDLE_ROW) != (track.y()[track.frameCount() - 1] < MIDDLE_ROW))
                .toList();
    }
}
