package unravel.pipeline;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.io.AtomicFile;
import unravel.support.InputException;

/**
 * What a shard leaves when it has finished, as JSON. It holds all that merging needs, so the stacks may be elsewhere.
 *
 * @param settingsPrint equal for shards of the same settings and version of Unravel
 * @param inputPrint equal for shards of the same files
 */
record ShardRecord(
        int version, Shard shard, String settingsPrint, String inputPrint, Plan plan, List<Outcome> outcomes) {
    static final int VERSION = 1;

    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .build();

    /** A part's file in the folder of parts, and why it is not there if the part failed. */
    record Outcome(int part, String file, @Nullable String failure) {}

    void write(Path file) {
        AtomicFile.write(file, out -> JSON.writerWithDefaultPrettyPrinter().writeValue(out, this));
    }

    static ShardRecord read(Path file) {
        try {
            JsonNode tree = JSON.readTree(file.toFile());
            if (tree.path("version").asInt() > VERSION) {
                throw new InputException(file + " was written by a newer version of Unravel.");
            }
            if (!tree.isObject()
                    || !List.of("shard", "settingsPrint", "inputPrint", "plan", "outcomes").stream()
                            .allMatch(tree::hasNonNull)) {
                throw new IOException("incomplete");
            }
            return JSON.treeToValue(tree, ShardRecord.class);
        } catch (IOException damage) {
            throw new InputException(file + " is damaged or cannot be read; run its shard again.", damage);
        }
    }
}
