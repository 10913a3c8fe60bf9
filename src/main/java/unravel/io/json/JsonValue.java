package unravel.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.Refusal;
import unravel.settings.Choice;
import unravel.support.Numbers;

/**
 * A value in a JSON document that knows its key and line, so that a refusal can name them. An absent key reads as
 * null. Jackson's own tree forgets lines, and takes a quarter of a second to load.
 */
public final class JsonValue {
    private static final int DEEPEST = 16;

    private final String key;
    private final int line;
    private final JsonToken token;
    private final String text;
    private final Map<String, JsonValue> fields = new LinkedHashMap<>();
    private final List<JsonValue> items = new ArrayList<>();

    private JsonValue(String key, int line, JsonToken token, String text) {
        this.key = key;
        this.line = line;
        this.token = token;
        this.text = text;
    }

    /** Turns a value into what it stands for. */
    @FunctionalInterface
    public interface Reader<T> {
        T read(JsonValue value) throws Refusal;
    }

    /** Takes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and comments and trailing commas. */
    public static JsonValue parse(byte[] bytes) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
                .build();
        try (JsonParser parser = factory.createParser(decode(bytes))) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new Refusal(parser.currentToken() == null ? "it is empty" : "it is not a JSON object");
            }
            JsonValue root = read(parser, "", 0);
            if (parser.nextToken() != null) {
                throw new Refusal("text follows its closing brace, in line "
                        + parser.currentTokenLocation().getLineNr());
            }
            return root;
        } catch (JsonProcessingException malformed) {
            JsonLocation place = malformed.getLocation();
            throw new Refusal(
                    "it is not valid JSON"
                            + (place == null ? "" : " at line " + place.getLineNr() + ", column " + place.getColumnNr())
                            + "; check its straight quotes, commas, braces and decimal points",
                    malformed);
        }
    }

    /** The text starts with an ASCII character or a byte-order mark, which shows its encoding. */
    private static String decode(byte[] bytes) {
        int start = ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).getInt();
        Charset charset = StandardCharsets.UTF_8;
        if (bytes.length >= 4 && start >>> 16 == 0) {
            charset = Charset.forName("UTF-32BE");
        } else if (bytes.length >= 4 && (start & 0xffff) == 0) {
            charset = Charset.forName("UTF-32LE");
        } else if (start >>> 16 == 0xfeff || start >>> 24 == 0) {
            charset = StandardCharsets.UTF_16BE;
        } else if (start >>> 16 == 0xfffe || (start & 0xff0000) == 0) {
            charset = StandardCharsets.UTF_16LE;
        }
        return new String(bytes, charset).replaceFirst("^\ufeff+", "");
    }

    private static JsonValue read(JsonParser parser, String key, int depth) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        JsonValue value = new JsonValue(key, line, parser.currentToken(), parser.getText());
        if (depth > DEEPEST) {
            throw value.refusal("is nested too deeply");
        }
        while (value.token == JsonToken.START_OBJECT && parser.nextToken() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            parser.nextToken();
            JsonValue field = read(parser, value.keyOf(name), depth + 1);
            if (value.fields.put(name, field) != null) {
                throw field.refusal("is given twice");
            }
        }
        while (value.token == JsonToken.START_ARRAY && parser.nextToken() != JsonToken.END_ARRAY) {
            value.items.add(read(parser, key, depth + 1));
        }
        return value;
    }

    /** Refuses anything but an object with some of these keys. */
    public JsonValue only(String... known) throws Refusal {
        return only(List.of(known));
    }

    public JsonValue only(List<String> known) throws Refusal {
        if (token != JsonToken.START_OBJECT) {
            throw mustBe("an object with the keys " + String.join(", ", known));
        }
        for (Map.Entry<String, JsonValue> field : fields.entrySet()) {
            if (!known.contains(field.getKey())) {
                throw field.getValue()
                        .refusal("is not a known key; "
                                + Spelling.closest(field.getKey(), known)
                                        .map(meant -> "perhaps you meant \"" + meant + "\"")
                                        .orElse("the keys are " + String.join(", ", known)));
            }
        }
        return this;
    }

    public JsonValue get(String name) {
        JsonValue field = fields.get(name);
        return field != null ? field : new JsonValue(keyOf(name), line, JsonToken.VALUE_NULL, "");
    }

    /** What the key's value stands for, or null when it is null or absent. */
    public <T> @Nullable T optional(String name, Reader<T> reader) throws Refusal {
        JsonValue field = get(name);
        return field.isNull() ? null : reader.read(field);
    }

    public <T> T orElse(String name, Reader<T> reader, T fallback) throws Refusal {
        T value = optional(name, reader);
        return value == null ? fallback : value;
    }

    public <T> List<T> list(Reader<T> reader) throws Refusal {
        if (token != JsonToken.START_ARRAY) {
            throw mustBe("a list");
        }
        List<T> list = new ArrayList<>();
        for (JsonValue item : items) {
            list.add(reader.read(item));
        }
        return list;
    }

    public boolean isNull() {
        return token == JsonToken.VALUE_NULL;
    }

    public boolean isObject() {
        return token == JsonToken.START_OBJECT;
    }

    public boolean is(String word) {
        return token == JsonToken.VALUE_STRING && text.strip().equalsIgnoreCase(word);
    }

    public String text() throws Refusal {
        if (token != JsonToken.VALUE_STRING) {
            throw mustBe("text in quotes");
        }
        return text;
    }

    public boolean flag() throws Refusal {
        if (!token.isBoolean()) {
            throw mustBe("true or false");
        }
        return token == JsonToken.VALUE_TRUE;
    }

    public double number() throws Refusal {
        return Numbers.tryParse(token.isNumeric() ? text : "").orElseThrow(() -> mustBeNumeric("a number"));
    }

    /** A measured value, which need not be finite. */
    public double measurement() throws Refusal {
        return is("NaN") || is("Infinity") || is("-Infinity") ? nonFinite() : number();
    }

    /** A list of measured values. */
    public float[] floats() throws Refusal {
        List<Double> values = list(JsonValue::measurement);
        float[] floats = new float[values.size()];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = values.get(i).floatValue();
        }
        return floats;
    }

    public int whole() throws Refusal {
        double value = Numbers.tryParse(token.isNumeric() ? text : "").orElse(Double.NaN);
        if (value != (int) value) {
            throw mustBeNumeric("a whole number");
        }
        return (int) value;
    }

    public <T extends Choice> T choice(T[] choices) throws Refusal {
        for (T choice : choices) {
            if (is(choice.key())) {
                return choice;
            }
        }
        throw mustBe(Arrays.stream(choices).map(each -> '"' + each.key() + '"').collect(Collectors.joining(" or ")));
    }

    public Refusal mustBe(String wanted) {
        if (isNull() && text.isEmpty()) {
            return new Refusal("\"" + key + "\" is missing near line " + line);
        }
        String found = token == JsonToken.VALUE_STRING ? '"' + shortened(text) + '"' : shortened(text);
        return refusal("must be " + wanted + (token.isStructStart() ? "" : ", not " + found));
    }

    private Refusal mustBeNumeric(String wanted) {
        boolean quoted =
                token == JsonToken.VALUE_STRING && Numbers.tryParse(text).isPresent();
        return mustBe(wanted + (quoted ? " without quotes" : ""));
    }

    private double nonFinite() {
        return is("NaN") ? Double.NaN : is("Infinity") ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }

    private Refusal refusal(String clause) {
        return new Refusal("\"" + shortened(key) + "\" in line " + line + " " + clause);
    }

    private String keyOf(String name) {
        return key.isEmpty() ? name : key + "." + name;
    }

    private static String shortened(String text) {
        String oneLine = text.replaceAll("\\p{Cntrl}", " ");
        return oneLine.length() > 60 ? oneLine.substring(0, 60) + "..." : oneLine;
    }
}
