package unravel.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.pipeline.PartState.Status;

class TimeLeftTest {
    private final List<PartState> parts = new ArrayList<>(Collections.nCopies(60, PartState.WAITING));
    private long seconds;
    private final TimeLeft left = new TimeLeft(() -> Duration.ofSeconds(seconds).toNanos());

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 6})
    void theEndIsForetoldHoweverManyPartsRunAtOnceAndDespiteASlowStart(int atOnce) {
        long end = 30 + 10L * (parts.size() / atOnce - 1);
        for (int first = 0; first < parts.size(); first += atOnce) {
            set(first, atOnce, Status.RUNNING);
            seconds += 4;
            if (first == 0) {
                assertThat(left.text()).isEmpty();
            } else if (first > atOnce) {
                assertThat(left.estimate().orElseThrow())
                        .isCloseTo(Duration.ofSeconds(end - seconds), Duration.ofMillis(1));
            }
            seconds += first == 0 ? 26 : 6;
            set(first, atOnce, Status.DONE);
        }
        assertThat(seconds).isEqualTo(end);
        assertThat(left.text()).isEmpty();
    }

    @Test
    void partsThatAreRestoredFailOrBelongToAnotherShardDoNotSetThePace() {
        set(0, 10, Status.RESTORED);
        set(10, 8, Status.ELSEWHERE);
        set(18, 1, Status.RUNNING);
        seconds += 1;
        set(18, 1, Status.FAILED);
        assertThat(left.text()).isEmpty();
        set(19, 1, Status.RUNNING);
        seconds += 200;
        set(19, 1, Status.DONE);
        assertThat(left.text()).isEqualTo("2 h 13 min left");
    }

    private void set(int first, int count, Status status) {
        for (int part = first; part < first + count; part++) {
            parts.set(part, new PartState(status, 0, null, null));
            left.follow(parts);
        }
    }
}
