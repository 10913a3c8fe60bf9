package unravel.io.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShellWordTest {
    @Test
    void windowsNeverGetsSingleQuotes() {
        assertThat(ShellWord.quoted("scan/iq", true)).isEqualTo("scan/iq");
        assertThat(ShellWord.quoted("runs{2}", true))
                .isEqualTo("\"runs{2}\"")
                .isEqualTo(ShellWord.quoted("runs{2}", false));
        assertThat(ShellWord.quoted("it's $5!", true)).isEqualTo("\"it's $5!\"");
    }

    @ParameterizedTest
    @DisabledOnOs(OS.WINDOWS)
    @ValueSource(strings = {"runs{2}", "t#_c1.png", "it's", "a \"b\"", "$HOME's", "`pwd`", "a\\b", "*"})
    void aShellHandsTheNameOnUnchanged(String name) throws IOException {
        Process shell = new ProcessBuilder("sh", "-c", "printf %s " + ShellWord.quoted(name, false)).start();

        assertThat(shell.getInputStream().readAllBytes())
                .asString(StandardCharsets.UTF_8)
                .isEqualTo(name);
    }
}
