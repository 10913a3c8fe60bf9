package unravel.ui.open;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import unravel.io.Patterns;
import unravel.io.ReadOptions;
import unravel.io.stack.AmbiguousFileException.Answer;

class ReadingTest {
    @Test
    void aTintedClipIsReadAsBrightnessAndEachColourIsStillOffered() {
        Path clip = Patterns.resource("clips/baseline.dcm");
        ReadOptions none = ReadOptions.DEFAULTS;
        Reading assumed = Reading.attempt(clip, none, none);
        Reading green = Reading.attempt(clip, none, none.withChannel(1));

        assertThat(assumed.options()).isEqualTo(none);
        assertThat(assumed.steps().get(0).answers())
                .extracting(Answer::label)
                .containsExactly("brightness", "channel 0 (red)", "channel 1 (green)", "channel 2 (blue)");
        assertThat(green.options().channel()).isEqualTo(1);
        assertThat(green.steps()).hasSize(1);
        assertThat(green.preview()).isNotNull();
    }
}
