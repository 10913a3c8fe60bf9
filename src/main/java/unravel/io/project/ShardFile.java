package unravel.io.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.io.bytes.AtomicFile;
import unravel.io.bytes.FileErrors;
import unravel.io.bytes.Refusal;
import unravel.io.json.JsonValue;
import unravel.io.json.JsonWriter;
import unravel.io.json.StoredFormat;
import unravel.settings.Settings;
import unravel.support.InputException;

/**
 * What a shard leaves when it has finished, as JSON. It holds all that merging needs, so the stacks may be elsewhere.
 *
 * @param number from 1 to {@code count}
 * @param settingsPrint equal for shards of the same settings and build of Unravel
 * @param inputPrint equal for shards of the same files
 * @param origin the file or folder that stands for the whole acquisition
 * @param recorded the frames' size, with the file's own calibration
 * @param parts of the whole acquisition, also those that other shards solve
 */
public record ShardFile(
        int number,
        int count,
        String settingsPrint,
        String inputPrint,
        Path origin,
        StackReference.OnDisk stacks,
        Settings settings,
        FieldOfView recorded,
        int frameCount,
        List<Part> parts) {
    private static final StoredFormat FORMAT = new StoredFormat("unravel-shard", "shard record", 2);

    /** A block or window, the name of its checkpoint, and why that is not there if it failed in this shard. */
    public record Part(
            int block,
            int firstFrame,
            int lastFrame,
            String checkpoint,
            @Nullable String failure) {}

    public void write(Path file) {
        AtomicFile.writeText(file, JsonWriter.document(this, (json, shard) -> {
            FORMAT.write(json);
            json.number("shard", number).number("shards", count);
            json.text("settings-print", settingsPrint).text("input-print", inputPrint);
            json.text("origin", stacks.withheldFrom(origin.toAbsolutePath().toString()));
            json.object("stack", stacks, ReferenceJson.storedIn(file)::write);
            ProjectJson.writeField(json, recorded);
            json.number("frame-count", frameCount);
            json.object("settings", settings, SettingsJson::write);
            json.objects("parts", parts, (fields, part) -> {
                fields.number("block", part.block());
                fields.number("first-frame", part.firstFrame()).number("last-frame", part.lastFrame());
                fields.text("checkpoint", part.checkpoint());
                String failure = part.failure();
                fields.text("failure", failure == null ? null : stacks.withheldFrom(failure));
            });
        }));
    }

    public static ShardFile read(Path file) {
        try {
            JsonValue json = JsonValue.parse(Files.readAllBytes(file));
            refuseNewer(json, file);
            return read(json, file);
        } catch (IOException damage) {
            throw new InputException(file + " is damaged or cannot be read; run its shard again.", damage);
        }
    }

    private static void refuseNewer(JsonValue json, Path file) {
        try {
            FORMAT.check(json);
        } catch (Refusal foreign) {
            throw FileErrors.reading(file, foreign);
        }
    }

    private static ShardFile read(JsonValue json, Path file) throws Refusal {
        try {
            int number = json.get("shard").whole();
            int count = json.get("shards").whole();
            List<Part> parts = json.get("parts").list(ShardFile::readPart);
            if (!(ReferenceJson.storedIn(file).read(json.get("stack")) instanceof StackReference.OnDisk stacks)
                    || number < 1
                    || number > count
                    || parts.isEmpty()
                    || parts.stream()
                            .anyMatch(part -> part.block() < 0
                                    || part.block() >= stacks.files().size())) {
                throw Refusal.damaged("its numbers disagree");
            }
            return new ShardFile(
                    number,
                    count,
                    json.get("settings-print").text(),
                    json.get("input-print").text(),
                    Path.of(json.get("origin").text()),
                    stacks,
                    SettingsJson.read(json.get("settings").only(SettingsJson.KEYS)),
                    ProjectJson.readField(json),
                    json.get("frame-count").whole(),
                    parts);
        } catch (InputException | InvalidPathException outOfRange) {
            throw new Refusal("a value is out of range", outOfRange);
        }
    }

    private static Part readPart(JsonValue json) throws Refusal {
        return new Part(
                json.get("block").whole(),
                json.get("first-frame").whole(),
                json.get("last-frame").whole(),
                json.get("checkpoint").text(),
                json.optional("failure", JsonValue::text));
    }
}
