package unravel.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.support.InputException;
import unravel.ui.model.Preferences;
import unravel.ui.model.PreferencesFile;

class PreferencesFileTest {
    private static final Preferences SAMPLE = new Preferences(
            true,
            true,
            new Preferences.Layout(40, 20, 1280, 700, false, Map.of("lifted-and-frames", 0.6)),
            List.of(Path.of("kidney.mat")));

    @TempDir
    Path folder;

    @Test
    void readsVersionOneAndWhatItWrites() throws URISyntaxException {
        Path fixture = Path.of(getClass().getResource("preferences-1.json").toURI());
        PreferencesFile file = new PreferencesFile(folder.resolve("new/preferences.json"));

        file.write(SAMPLE);

        assertThat(new PreferencesFile(fixture).read()).isEqualTo(SAMPLE);
        assertThat(file.read()).isEqualTo(SAMPLE);
    }

    @Test
    void aMissingOrDamagedFileGivesTheDefaults() throws IOException {
        Path file = folder.resolve("preferences.json");
        assertThat(new PreferencesFile(file).read()).isEqualTo(Preferences.DEFAULTS);
        for (String damage : List.of("", "{\"dark\": tr", "[1]", "{\"layout\": {\"width\": -5}}")) {
            assertThat(new PreferencesFile(Files.writeString(file, damage)).read())
                    .isEqualTo(Preferences.DEFAULTS);
        }
    }

    @Test
    void aNewerFileIsNeitherUsedNorReplaced() throws IOException {
        Path path = Files.writeString(folder.resolve("preferences.json"), "{\"version\": 2}");
        PreferencesFile file = new PreferencesFile(path);

        assertThatThrownBy(file::read).isInstanceOf(InputException.class).hasMessageContaining("newer");
        assertThatThrownBy(() -> file.write(SAMPLE)).isInstanceOf(InputException.class);
        assertThat(path).hasContent("{\"version\": 2}");
    }
}
