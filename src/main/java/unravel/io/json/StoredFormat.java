package unravel.io.json;

import java.io.IOException;
import java.util.List;
import unravel.io.bytes.Refusal;

/** The name and version that head one of Unravel's JSON documents. Without them, a document is of version 1. */
public record StoredFormat(String key, String label, int version) {
    public static final List<String> KEYS = List.of("format", "version");

    public void write(JsonWriter json) throws IOException {
        json.text("format", key).number("version", version);
    }

    public void check(JsonValue json) throws Refusal {
        if (!json.get("format").isNull() && !json.get("format").is(key)) {
            throw new Refusal("it is not an Unravel " + label + ", whose \"format\" is \"" + key + "\"");
        }
        int found = json.orElse("version", JsonValue::whole, 1);
        if (found < 1) {
            throw json.get("version").mustBe("1 or more");
        }
        if (found > version) {
            throw new Refusal("it was saved by a newer Unravel, in version " + found + " of the " + label
                    + ", and this one reads up to version " + version + "; update Unravel to open it");
        }
    }
}
