package unravel.io.project;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import unravel.analysis.FieldOfView;
import unravel.analysis.Imports;
import unravel.curve.Track;
import unravel.imaging.UsedPixels;
import unravel.io.bytes.Refusal;
import unravel.io.json.JsonValue;
import unravel.io.json.JsonWriter;
import unravel.io.json.StoredFormat;
import unravel.io.stack.Limits;
import unravel.motion.MotionRecord;
import unravel.preprocess.Estimates;
import unravel.settings.Settings;
import unravel.support.Notice;
import unravel.support.Version;

/** All of a project but its tracks, as JSON. */
final class ProjectJson {
    static final StoredFormat FORMAT = new StoredFormat("unravel-project", "project file", 2);

    private ProjectJson() {}

    static String text(Project project, Path file) {
        return JsonWriter.document(project, (json, value) -> {
            FORMAT.write(json);
            json.text("application-version", Version.current());
            json.object("stack", value.stack(), ReferenceJson.storedIn(file)::write);
            writeField(json, value.recorded());
            json.number("frame-count", value.frameCount());
            json.texts("blocks", value.blockNames());
            json.object("settings", value.result().settings(), SettingsJson::write);
            json.object("controls", value.controls(), SettingsJson::write);
            json.object("estimates", value.result().estimates(), ProjectJson::writeEstimates);
            UsedPixels used = value.result().used();
            if (used != null) {
                json.numbers("used-pixels", used.encoded());
            }
            json.flag("motion", !value.result().motion().isEmpty());
            json.objects("notices", value.result().notices(), (fields, notice) -> {
                fields.text("kind", notice.kind().label()).text("text", notice.text());
            });
            json.object("analysis", value.analysis(), AnalysisJson::write);
            json.object("view", value.view(), ViewJson::write);
        });
    }

    static Project read(
            JsonValue json, List<Track> tracks, List<MotionRecord> motion, List<Imports.TrackSet> imported, Path file)
            throws Refusal {
        int frameCount = json.get("frame-count").whole();
        Limits.checkFrameCount(frameCount);
        if (frameCount < 1) {
            throw json.get("frame-count").mustBe("1 or more");
        }
        // Version 1 has no "controls": its one set of settings stands for both.
        boolean versionOne = json.get("controls").isNull();
        Settings controls = readSettings(json.get(versionOne ? "settings" : "controls"));
        Settings solvedWith =
                versionOne && tracks.isEmpty() ? null : json.optional("settings", ProjectJson::readSettings);
        FieldOfView field = readField(json);
        return new Project(
                json.optional("stack", ReferenceJson.storedIn(file)::read),
                field,
                frameCount,
                json.get("blocks").list(JsonValue::text),
                controls,
                new Result(
                        tracks,
                        solvedWith,
                        json.optional("estimates", ProjectJson::readEstimates),
                        motion,
                        json.orElse("notices", list -> list.list(ProjectJson::readNotice), List.of()),
                        json.optional("used-pixels", list -> readUsed(list, field))),
                AnalysisJson.read(json.get("analysis"), imported),
                ViewJson.read(json.get("view")));
    }

    private static UsedPixels readUsed(JsonValue json, FieldOfView field) throws Refusal {
        List<Integer> numbers = json.list(JsonValue::whole);
        try {
            UsedPixels used = UsedPixels.decoded(numbers);
            if (used.width() > field.width() - used.left() || used.height() > field.height() - used.top()) {
                throw json.mustBe("within the frames");
            }
            return used;
        } catch (IllegalArgumentException disagreement) {
            throw json.mustBe("a box, and runs of pixels that fill it");
        }
    }

    private static Notice readNotice(JsonValue json) throws Refusal {
        for (Notice.Kind kind : Notice.Kind.values()) {
            if (json.get("kind").is(kind.label())) {
                return new Notice(kind, json.get("text").text());
            }
        }
        throw json.get("kind").mustBe("a kind of notice");
    }

    private static Settings readSettings(JsonValue json) throws Refusal {
        return SettingsJson.read(json.only(SettingsJson.KEYS));
    }

    static void writeField(JsonWriter json, FieldOfView field) throws IOException {
        json.number("width", field.width()).number("height", field.height());
        json.object("calibration", field.calibration(), SettingsJson::writeCalibration);
    }

    static FieldOfView readField(JsonValue json) throws Refusal {
        int width = json.get("width").whole();
        int height = json.get("height").whole();
        Limits.checkFrame(width, height);
        return new FieldOfView(
                width,
                height,
                SettingsJson.readCalibration(json.get("calibration").only(SettingsJson.CALIBRATION_KEYS)));
    }

    private static void writeEstimates(JsonWriter json, Estimates estimates) throws IOException {
        json.number("psf-sigma-x", estimates.psfSigmaX()).number("psf-sigma-y", estimates.psfSigmaY());
        json.number("psf-growth", estimates.psfGrowth()).number("noise", estimates.noise());
        json.number("background", estimates.background()).number("peak", estimates.peak());
        json.number("max-speed", estimates.maxSpeed());
        json.floats("typical-bubble", estimates.typicalBubble());
    }

    private static Estimates readEstimates(JsonValue json) throws Refusal {
        return new Estimates(
                json.get("psf-sigma-x").measurement(),
                json.get("psf-sigma-y").measurement(),
                json.get("psf-growth").measurement(),
                json.get("noise").measurement(),
                json.get("background").measurement(),
                json.get("peak").measurement(),
                json.get("max-speed").measurement(),
                json.get("typical-bubble").floats());
    }
}
