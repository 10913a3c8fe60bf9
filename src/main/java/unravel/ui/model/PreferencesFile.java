package unravel.ui.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.AtomicFile;
import unravel.support.InputException;

/** Where {@link Preferences} are kept, as JSON. */
public record PreferencesFile(Path file) {
    private static final int VERSION = 1;

    /** In the platform's folder for a user's configuration. */
    public static PreferencesFile ofUser() {
        Path home = Path.of(System.getProperty("user.home"));
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String configured = System.getenv(system.startsWith("windows") ? "APPDATA" : "XDG_CONFIG_HOME");
        Path folder = configured != null && !configured.isBlank()
                ? Path.of(configured)
                : home.resolve(system.startsWith("mac") ? "Library/Application Support" : ".config");
        return new PreferencesFile(folder.resolve("unravel").resolve("preferences.json"));
    }

    /** A missing or damaged file gives the defaults; one from a newer version is refused. */
    public Preferences read() {
        JsonNode root = tree();
        if (root == null) {
            return Preferences.DEFAULTS;
        }
        List<Path> recent = new ArrayList<>();
        for (JsonNode name : root.path("recentFiles")) {
            try {
                recent.add(Path.of(name.asText()));
            } catch (InvalidPathException fromAnotherSystem) {
                // A name that means nothing here is forgotten.
            }
        }
        return new Preferences(
                root.path("dark").asBoolean(),
                root.path("liveTuning").asBoolean(),
                layout(root.path("layout")),
                List.copyOf(recent));
    }

    /** Refuses to replace a newer version's file. */
    public void write(Preferences preferences) {
        tree();
        ObjectNode root = new ObjectMapper()
                .createObjectNode()
                .put("version", VERSION)
                .put("dark", preferences.dark())
                .put("liveTuning", preferences.liveTuning());
        Preferences.Layout layout = preferences.layout();
        if (layout != null) {
            ObjectNode dividers = root.putObject("layout")
                    .put("x", layout.x())
                    .put("y", layout.y())
                    .put("width", layout.width())
                    .put("height", layout.height())
                    .put("maximised", layout.maximised())
                    .putObject("dividers");
            new TreeMap<>(layout.dividers()).forEach(dividers::put);
        }
        ArrayNode recent = root.putArray("recentFiles");
        preferences.recentFiles().forEach(path -> recent.add(path.toString()));
        AtomicFile.createFolder(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        AtomicFile.writeText(file, root.toPrettyString() + "\n");
    }

    private @Nullable JsonNode tree() {
        JsonNode root;
        try {
            root = new ObjectMapper().readTree(Files.readAllBytes(file));
        } catch (IOException missingOrDamaged) {
            return null;
        }
        if (root.path("version").asInt() > VERSION) {
            throw new InputException(
                    "The preferences in " + file + " are from a newer Unravel, so they are not used or changed.");
        }
        return root;
    }

    private static Preferences.@Nullable Layout layout(JsonNode node) {
        if (!(node.path("width").asDouble() > 0 && node.path("height").asDouble() > 0)) {
            return null;
        }
        Map<String, Double> dividers = new TreeMap<>();
        node.path("dividers")
                .properties()
                .forEach(entry -> dividers.put(entry.getKey(), entry.getValue().asDouble(0.5)));
        return new Preferences.Layout(
                node.path("x").asDouble(),
                node.path("y").asDouble(),
                node.path("width").asDouble(),
                node.path("height").asDouble(),
                node.path("maximised").asBoolean(),
                dividers);
    }
}
