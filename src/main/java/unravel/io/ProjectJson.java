package unravel.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.preprocess.Estimates;

/** All of a project but its tracks, as JSON. */
final class ProjectJson {
    static final StoredFormat FORMAT = new StoredFormat("unravel-project", "project file", 1);

    private ProjectJson() {}

    static String text(Project project, Path folder) {
        String version = ProjectJson.class.getPackage().getImplementationVersion();
        return JsonWriter.document(project, (json, value) -> {
            FORMAT.write(json);
            json.text("application-version", Objects.requireNonNullElse(version, "unpackaged"));
            json.object("stack", value.stack(), new ReferenceJson(folder)::write);
            json.number("width", value.recorded().width());
            json.number("height", value.recorded().height());
            json.number("frame-count", value.frameCount());
            json.object("calibration", value.recorded().calibration(), SettingsJson::writeCalibration);
            json.texts("blocks", value.blockNames());
            json.object("settings", value.settings(), SettingsJson::write);
            json.object("estimates", value.estimates(), ProjectJson::writeEstimates);
            json.object("analysis", value.analysis(), AnalysisJson::write);
            json.object("view", value.view(), ViewJson::write);
        });
    }

    static Project read(JsonValue json, List<Track> tracks, Path folder) throws Refusal {
        int width = json.get("width").whole();
        int height = json.get("height").whole();
        int frameCount = json.get("frame-count").whole();
        Limits.checkFrame(width, height);
        Limits.checkFrameCount(frameCount);
        if (frameCount < 1) {
            throw json.get("frame-count").mustBe("1 or more");
        }
        return new Project(
                json.optional("stack", new ReferenceJson(folder)::read),
                new FieldOfView(
                        width,
                        height,
                        SettingsJson.readCalibration(json.get("calibration").only(SettingsJson.CALIBRATION_KEYS))),
                frameCount,
                json.get("blocks").list(JsonValue::text),
                SettingsJson.read(json.get("settings").only(SettingsJson.KEYS)),
                json.optional("estimates", ProjectJson::readEstimates),
                tracks,
                AnalysisJson.read(json.get("analysis")),
                ViewJson.read(json.get("view")));
    }

    private static void writeEstimates(JsonWriter json, Estimates estimates) throws IOException {
        json.number("psf-sigma-x", estimates.psfSigmaX()).number("psf-sigma-y", estimates.psfSigmaY());
        json.number("psf-growth", estimates.psfGrowth()).number("noise", estimates.noise());
        json.number("background", estimates.background()).number("peak", estimates.peak());
        json.number("max-speed", estimates.maxSpeed());
        float[] bubble = estimates.typicalBubble();
        json.numbers(
                "typical-bubble",
                IntStream.range(0, bubble.length).mapToObj(i -> bubble[i]).toList());
    }

    private static Estimates readEstimates(JsonValue json) throws Refusal {
        List<Double> pixels = json.get("typical-bubble").list(JsonValue::measurement);
        float[] bubble = new float[pixels.size()];
        for (int i = 0; i < bubble.length; i++) {
            bubble[i] = pixels.get(i).floatValue();
        }
        return new Estimates(
                json.get("psf-sigma-x").measurement(),
                json.get("psf-sigma-y").measurement(),
                json.get("psf-growth").measurement(),
                json.get("noise").measurement(),
                json.get("background").measurement(),
                json.get("peak").measurement(),
                json.get("max-speed").measurement(),
                bubble);
    }
}
