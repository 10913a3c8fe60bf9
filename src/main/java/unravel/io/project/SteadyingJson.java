package unravel.io.project;

import java.io.IOException;
import java.util.List;
import unravel.io.bytes.Refusal;
import unravel.io.json.JsonValue;
import unravel.io.json.JsonWriter;
import unravel.settings.ContrastSide;
import unravel.settings.FrameSet;
import unravel.settings.MotionModel;
import unravel.settings.Steadying;

/** The keys of the settings that say how the tissue is held still. */
final class SteadyingJson {
    static final List<String> KEYS = List.of("motion", "contrast", "reject-frames", "keep-frames");

    private SteadyingJson() {}

    static void write(JsonWriter json, Steadying steadying) throws IOException {
        ContrastSide contrast = steadying.contrast();
        json.text("motion", steadying.model().key()).text("contrast", contrast == null ? null : contrast.key());
        json.text("reject-frames", steadying.rejected().toString());
        json.text("keep-frames", steadying.kept().toString());
    }

    static Steadying read(JsonValue json) throws Refusal {
        return new Steadying(
                json.orElse("motion", value -> value.choice(MotionModel.values()), MotionModel.AUTO),
                json.optional("contrast", value -> value.choice(ContrastSide.values())),
                FrameSet.parse(json.orElse("reject-frames", JsonValue::text, "")),
                FrameSet.parse(json.orElse("keep-frames", JsonValue::text, "")));
    }
}
