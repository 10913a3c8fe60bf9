package unravel.io.project;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import unravel.io.bytes.AtomicFile;
import unravel.io.bytes.FileErrors;
import unravel.io.bytes.Refusal;
import unravel.io.json.JsonValue;
import unravel.io.json.JsonWriter;
import unravel.io.json.StoredFormat;
import unravel.settings.Settings;
import unravel.support.InputException;

/** Settings on their own, as JSON that people may edit. */
public final class SettingsFile {
    private static final StoredFormat FORMAT = new StoredFormat("unravel-settings", "settings file", 2);
    /** Enough for the largest PSF and mask image. */
    private static final int LARGEST = 1 << 23;

    private SettingsFile() {}

    /** A key that is left out takes its default. */
    public static Settings read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST + 1);
            if (ProjectFile.startsLikeOne(bytes)) {
                throw new Refusal("it is a project or an archive, not a settings file");
            }
            if (bytes.length > LARGEST) {
                throw new Refusal("it is far too large to be a settings file");
            }
            JsonValue json = JsonValue.parse(bytes);
            FORMAT.check(json);
            return SettingsJson.read(json.only(Stream.concat(StoredFormat.KEYS.stream(), SettingsJson.KEYS.stream())
                    .toList()));
        } catch (IOException failure) {
            throw FileErrors.reading(file, failure);
        } catch (InputException outOfRange) {
            throw FileErrors.reading(file, outOfRange);
        }
    }

    public static void write(Path file, Settings settings) {
        AtomicFile.writeText(file, text(settings));
    }

    /** What {@link #write} writes. Equal settings give equal text, and unequal ones do not. */
    public static String text(Settings settings) {
        return JsonWriter.document(settings, (json, value) -> {
            FORMAT.write(json);
            SettingsJson.write(json, value);
        });
    }
}
