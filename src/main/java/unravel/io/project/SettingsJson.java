package unravel.io.project;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import unravel.imaging.Calibration;
import unravel.io.bytes.Refusal;
import unravel.io.json.JsonValue;
import unravel.io.json.JsonWriter;
import unravel.settings.Cleaning;
import unravel.settings.CurveKind;
import unravel.settings.MassModel;
import unravel.settings.MeasuredPsf;
import unravel.settings.Metric;
import unravel.settings.Model;
import unravel.settings.Overrides;
import unravel.settings.PsfSigma;
import unravel.settings.Selection;
import unravel.settings.Settings;
import unravel.settings.SpanModel;
import unravel.settings.SpeedLimit;
import unravel.settings.Weight;
import unravel.settings.Weights;

/** Settings as JSON fields. Stored files depend on these keys; one that is absent or null takes its default. */
final class SettingsJson {
    static final List<String> CALIBRATION_KEYS = List.of("pixel-size-mm", "frame-rate-hz", "wavelength-mm");
    static final List<String> KEYS = Stream.of(
                    List.of("curve", "metric", "mass", "span", "node-spacing", "longest-gap"),
                    Arrays.stream(Weight.values()).map(Weight::key).toList(),
                    List.of("psf-sigma", "psf", "max-speed", "noise", "background"),
                    CleaningJson.KEYS,
                    List.of("region", "frames"),
                    SteadyingJson.KEYS,
                    CALIBRATION_KEYS)
            .flatMap(List::stream)
            .toList();

    private SettingsJson() {}

    static void write(JsonWriter json, Settings settings) throws IOException {
        Model model = settings.model();
        json.text("curve", model.curve().key()).text("metric", model.metric().key());
        json.text("mass", model.mass().key()).text("span", model.span().key());
        json.number("node-spacing", model.nodeSpacing()).number("longest-gap", model.longestGap());
        for (Weight weight : Weight.values()) {
            json.number(weight.key(), model.weights().get(weight));
        }
        writeOverrides(json, settings.overrides());
        CleaningJson.write(json, settings.cleaning());
        json.object("region", settings.selection().region(), (fields, region) -> {
            fields.number("x", region.x()).number("y", region.y());
            fields.number("width", region.width()).number("height", region.height());
        });
        json.object("frames", settings.selection().frames(), (fields, frames) -> {
            fields.number("first", frames.first()).number("last", frames.last());
        });
        SteadyingJson.write(json, settings.steadying());
        writeCalibration(json, settings.calibration());
    }

    private static void writeOverrides(JsonWriter json, Overrides overrides) throws IOException {
        json.object("psf-sigma", overrides.psfSigma(), (fields, sigma) -> {
            fields.number("x", sigma.x()).number("y", sigma.y());
        });
        json.object("psf", overrides.psf(), SettingsJson::writePsf);
        json.object("max-speed", overrides.maxSpeed(), (fields, speed) -> {
            fields.number("value", speed.value()).text("unit", speed.physical() ? "mm/s" : "px/frame");
        });
        json.number("noise", overrides.noise()).number("background", overrides.background());
    }

    private static void writePsf(JsonWriter json, MeasuredPsf psf) throws IOException {
        json.number("width", psf.width()).number("height", psf.height()).floats("real", psf.real());
        float[] imaginary = psf.imaginary();
        if (imaginary != null) {
            json.floats("imaginary", imaginary);
        }
    }

    private static MeasuredPsf psf(JsonValue json) throws Refusal {
        json.only("width", "height", "real", "imaginary");
        return new MeasuredPsf(
                json.get("width").whole(),
                json.get("height").whole(),
                json.get("real").floats(),
                json.optional("imaginary", JsonValue::floats));
    }

    static void writeCalibration(JsonWriter json, Calibration calibration) throws IOException {
        json.object("pixel-size-mm", calibration.pixelSize(), (fields, size) -> {
            fields.number("x", size.xMm()).number("y", size.yMm());
        });
        json.number("frame-rate-hz", calibration.frameRateHz()).number("wavelength-mm", calibration.wavelengthMm());
    }

    /** The caller has checked the object's keys. */
    static Settings read(JsonValue json) throws Refusal {
        Overrides overrides = new Overrides(
                json.optional("psf-sigma", value -> new PsfSigma(alongAxis(value, "x"), alongAxis(value, "y"))),
                json.optional("max-speed", SettingsJson::speedLimit),
                json.optional("noise", JsonValue::number),
                json.optional("background", JsonValue::number),
                json.optional("psf", SettingsJson::psf));
        Cleaning cleaning = CleaningJson.read(json);
        Selection selection = new Selection(
                json.optional("region", SettingsJson::region), json.optional("frames", SettingsJson::frames));
        return new Settings(
                model(json), overrides, cleaning, selection, readCalibration(json), SteadyingJson.read(json));
    }

    static Calibration readCalibration(JsonValue json) throws Refusal {
        return new Calibration(
                json.optional(
                        "pixel-size-mm",
                        value -> new Calibration.PixelSize(alongAxis(value, "x"), alongAxis(value, "y"))),
                json.optional("frame-rate-hz", JsonValue::number),
                json.optional("wavelength-mm", JsonValue::number));
    }

    private static Model model(JsonValue json) throws Refusal {
        Model usual = Model.DEFAULTS;
        Weights weights = usual.weights();
        for (Weight weight : Weight.values()) {
            weights = weights.with(weight, json.orElse(weight.key(), JsonValue::number, weights.get(weight)));
        }
        return new Model(
                json.orElse("curve", value -> value.choice(CurveKind.values()), usual.curve()),
                json.orElse("metric", value -> value.choice(Metric.values()), usual.metric()),
                json.orElse("mass", value -> value.choice(MassModel.values()), usual.mass()),
                json.orElse("span", value -> value.choice(SpanModel.values()), usual.span()),
                json.optional("node-spacing", JsonValue::whole),
                weights,
                json.orElse("longest-gap", JsonValue::whole, usual.longestGap()));
    }

    /** One number stands for both axes. */
    private static double alongAxis(JsonValue pair, String axis) throws Refusal {
        return pair.isObject() ? pair.only("x", "y").get(axis).number() : pair.number();
    }

    private static SpeedLimit speedLimit(JsonValue json) throws Refusal {
        if (!json.isObject()) {
            return new SpeedLimit(json.number(), false);
        }
        json.only("value", "unit");
        return new SpeedLimit(json.get("value").number(), isFirst(json.get("unit"), "mm/s", "px/frame"));
    }

    private static Selection.Region region(JsonValue json) throws Refusal {
        json.only("x", "y", "width", "height");
        return new Selection.Region(
                json.get("x").whole(),
                json.get("y").whole(),
                json.get("width").whole(),
                json.get("height").whole());
    }

    private static Selection.Frames frames(JsonValue json) throws Refusal {
        json.only("first", "last");
        return new Selection.Frames(json.get("first").whole(), json.get("last").whole());
    }

    static boolean isFirst(JsonValue unit, String first, String second) throws Refusal {
        if (!unit.is(first) && !unit.is(second)) {
            throw unit.mustBe("\"" + first + "\" or \"" + second + "\"");
        }
        return unit.is(first);
    }
}
