package unravel.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.support.InputException;

class FrameSetTest {
    @Test
    void runsAreSortedMergedAndSplit() {
        FrameSet frames = FrameSet.parse(" 3:7, 40 - 55,12, 50-60,61 ,0:13");

        assertThat(frames).hasToString("12-13,40-61,3:7");
        assertThat(frames.without(new FrameSet.Run(0, 13, 45))).hasToString("12,46-61,3:7");
        assertThat(frames.contains(3, 7)).isTrue();
        assertThat(frames.contains(0, 7)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"9-3", "-1", "1,,2", "1 2", "1.5", "a", "1:", "99999999999"})
    void anythingElseIsRefused(String text) {
        assertThatThrownBy(() -> FrameSet.parse(text)).isInstanceOf(InputException.class);
    }
}
