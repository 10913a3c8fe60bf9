package unravel.io.project;

import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import unravel.io.RawLayout;
import unravel.io.ReadOptions;
import unravel.io.bytes.Refusal;
import unravel.io.dicom.PatientDetails;
import unravel.io.json.JsonValue;
import unravel.io.json.JsonWriter;
import unravel.io.project.StackReference.StackFile;

/** A reference to a stack as JSON fields. A file is stored by two paths, so that it or the document may move. */
record ReferenceJson(Path folder) {
    static ReferenceJson storedIn(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        return new ReferenceJson(Objects.requireNonNullElse(absolute.getParent(), absolute));
    }

    void write(JsonWriter json, StackReference reference) throws IOException {
        if (reference instanceof StackReference.BuiltIn example) {
            json.text("example", example.key());
        } else if (reference instanceof StackReference.OnDisk stack) {
            json.objects("files", stack.files(), (fields, file) -> {
                Path path = file.path().toAbsolutePath().normalize();
                String relative = relative(path);
                fields.text(
                        "relative-path",
                        relative == null ? null : file.patient().withheldFrom(relative));
                fields.text("absolute-path", file.patient().withheldFrom(path.toString()));
                fields.text("fingerprint", file.fingerprint());
            });
            ReadOptions options = stack.options();
            RawLayout raw = options.raw();
            json.text("variable", options.variable()).number("channel", options.channel());
            json.number("slice", options.slice()).text("axes", options.axes());
            json.text("raw", raw == null ? null : raw.text());
        }
    }

    StackReference read(JsonValue json) throws Refusal {
        if (!json.get("example").isNull()) {
            return new StackReference.BuiltIn(json.get("example").text());
        }
        List<StackFile> files = json.get("files").list(this::locate);
        if (files.isEmpty()) {
            throw json.get("files").mustBe("a list of at least one file");
        }
        return new StackReference.OnDisk(
                files,
                new ReadOptions(
                        json.optional("variable", JsonValue::text),
                        json.optional("channel", JsonValue::whole),
                        json.optional("slice", JsonValue::whole),
                        json.optional("axes", JsonValue::text),
                        json.optional("raw", value -> RawLayout.parse(value.text()))));
    }

    private @Nullable String relative(Path path) {
        return Objects.equals(path.getRoot(), folder.getRoot())
                ? folder.relativize(path).toString().replace(File.separatorChar, '/')
                : null;
    }

    /** Where the file is found intact; failing that, where it last was. */
    private StackFile locate(JsonValue json) throws Refusal {
        String fingerprint = json.get("fingerprint").text();
        String absolute = json.get("absolute-path").text();
        Path recorded = resolve(absolute);
        Path relative = resolve(json.orElse("relative-path", JsonValue::text, absolute));
        if (relative.equals(recorded) && !absolute.contains(PatientDetails.WITHHELD)) {
            return StackFile.expectedAt(recorded, fingerprint);
        }
        // A path from another kind of system still gives the file's name.
        String name = absolute.substring(Math.max(absolute.lastIndexOf('/'), absolute.lastIndexOf('\\')) + 1);
        return StackFile.intactAt(relative, fingerprint)
                .or(() -> StackFile.intactAt(resolve(name), fingerprint))
                .or(() -> StackFile.intactAt(recorded, fingerprint))
                .orElseGet(() -> StackFile.expectedAt(recorded, fingerprint));
    }

    private Path resolve(String path) {
        try {
            return folder.resolve(path).normalize();
        } catch (InvalidPathException foreign) {
            // The results must open even where the stack's name is not allowed.
            return folder.resolve(path.replaceAll("[^\\w.-]", "_"));
        }
    }
}
