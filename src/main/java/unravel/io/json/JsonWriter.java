package unravel.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the fields of an indented JSON object, the same on every system. What is null is written as null. */
public final class JsonWriter {
    private final JsonGenerator out;

    private JsonWriter(JsonGenerator out) {
        this.out = out;
    }

    /** Writes the fields that stand for a value. */
    @FunctionalInterface
    public interface Fields<T> {
        void write(JsonWriter json, T value) throws IOException;
    }

    public static <T> String document(T value, Fields<T> fields) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
            out.setPrettyPrinter(new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            new JsonWriter(out).object(value, fields);
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
        return text + "\n";
    }

    public JsonWriter text(String key, @Nullable String value) throws IOException {
        out.writeStringField(key, value);
        return this;
    }

    public JsonWriter flag(String key, boolean value) throws IOException {
        out.writeBooleanField(key, value);
        return this;
    }

    public JsonWriter number(String key, @Nullable Number value) throws IOException {
        out.writeFieldName(key);
        number(value);
        return this;
    }

    public <T> JsonWriter object(String key, @Nullable T value, Fields<T> fields) throws IOException {
        out.writeFieldName(key);
        if (value == null) {
            out.writeNull();
        } else {
            object(value, fields);
        }
        return this;
    }

    public <T> JsonWriter objects(String key, Collection<T> values, Fields<T> fields) throws IOException {
        out.writeArrayFieldStart(key);
        for (T value : values) {
            object(value, fields);
        }
        out.writeEndArray();
        return this;
    }

    public JsonWriter numbers(String key, Collection<? extends Number> values) throws IOException {
        out.writeArrayFieldStart(key);
        for (Number value : values) {
            number(value);
        }
        out.writeEndArray();
        return this;
    }

    public JsonWriter floats(String key, float[] values) throws IOException {
        return numbers(
                key, IntStream.range(0, values.length).mapToObj(i -> values[i]).toList());
    }

    public JsonWriter texts(String key, Collection<String> values) throws IOException {
        out.writeFieldName(key);
        out.writeArray(values.toArray(String[]::new), 0, values.size());
        return this;
    }

    private <T> void object(T value, Fields<T> fields) throws IOException {
        out.writeStartObject();
        fields.write(this, value);
        out.writeEndObject();
    }

    private void number(@Nullable Number value) throws IOException {
        if (value == null) {
            out.writeNull();
        } else if (value instanceof Integer whole) {
            out.writeNumber(whole.intValue());
        } else {
            out.writeNumber(value.doubleValue());
        }
    }
}
