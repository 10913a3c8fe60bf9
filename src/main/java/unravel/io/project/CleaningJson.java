package unravel.io.project;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.Refusal;
import unravel.io.json.JsonValue;
import unravel.io.json.JsonWriter;
import unravel.settings.Cleaning;
import unravel.settings.DynamicRange;
import unravel.settings.Mask;
import unravel.settings.MaskImage;
import unravel.settings.MaskPolygon;
import unravel.settings.PassBand;
import unravel.settings.Polarity;

/** The cleaning's part of {@link SettingsJson}. */
final class CleaningJson {
    static final List<String> KEYS = List.of(
            "clutter",
            "pass-band",
            "dark-particles",
            "bright-particles",
            "decibels",
            "dynamic-range",
            "keep",
            "leave-out",
            "mask",
            "automatic-mask");

    private CleaningJson() {}

    static void write(JsonWriter json, Cleaning cleaning) throws IOException {
        Integer rank = cleaning.clutterRank();
        if (rank == null || rank == 0) {
            json.text("clutter", rank == null ? "auto" : "none");
        } else {
            json.number("clutter", rank);
        }
        json.object("pass-band", cleaning.passBand(), (fields, band) -> {
            fields.number("low", band.low()).number("high", band.high());
            fields.text("unit", band.hertz() ? "Hz" : "cycles/frame");
        });
        json.flag("dark-particles", cleaning.darkParticles())
                .flag("bright-particles", cleaning.polarity() == Polarity.BRIGHT);
        json.flag("decibels", cleaning.decibels());
        DynamicRange range = cleaning.dynamicRange();
        if (range == null || range.isLinear()) {
            json.text("dynamic-range", range == null ? "auto" : "linear");
        } else {
            json.number("dynamic-range", range.decibels());
        }
        Mask mask = cleaning.mask();
        json.objects("keep", mask.keep(), CleaningJson::writePolygon);
        json.objects("leave-out", mask.leaveOut(), CleaningJson::writePolygon);
        json.object("mask", mask.image(), (fields, image) -> {
            fields.number("width", image.width())
                    .number("height", image.height())
                    .numbers("runs", image.runs());
        });
        json.flag("automatic-mask", mask.automatic());
    }

    static void writePolygon(JsonWriter json, MaskPolygon polygon) throws IOException {
        json.numbers(
                "corners",
                polygon.corners().stream()
                        .flatMap(corner -> Stream.of(corner.x(), corner.y()))
                        .toList());
    }

    static Cleaning read(JsonValue json) throws Refusal {
        Mask mask = new Mask(
                json.orElse("keep", list -> list.list(CleaningJson::polygon), List.of()),
                json.orElse("leave-out", list -> list.list(CleaningJson::polygon), List.of()),
                json.optional("mask", CleaningJson::image),
                json.orElse("automatic-mask", JsonValue::flag, true));
        return new Cleaning(
                clutterRank(json.get("clutter")),
                json.optional("pass-band", CleaningJson::passBand),
                polarity(json),
                json.orElse("decibels", JsonValue::flag, false),
                dynamicRange(json.get("dynamic-range")),
                mask);
    }

    private static Polarity polarity(JsonValue json) throws Refusal {
        boolean dark = json.orElse("dark-particles", JsonValue::flag, false);
        boolean bright = json.orElse("bright-particles", JsonValue::flag, false);
        if (dark && bright) {
            throw json.get("bright-particles").mustBe("false while \"dark-particles\" is true");
        }
        return dark ? Polarity.DARK : bright ? Polarity.BRIGHT : Polarity.AUTO;
    }

    private static @Nullable DynamicRange dynamicRange(JsonValue json) throws Refusal {
        if (json.isNull() || json.is("auto")) {
            return null;
        }
        try {
            return json.is("linear") ? DynamicRange.LINEAR : new DynamicRange(json.number());
        } catch (Refusal notNumeric) {
            throw json.mustBe("\"auto\", \"linear\" or a number of decibels");
        }
    }

    static MaskPolygon polygon(JsonValue json) throws Refusal {
        return MaskPolygon.of(json.only("corners").get("corners").list(JsonValue::number).stream()
                .mapToDouble(Double::doubleValue)
                .toArray());
    }

    private static MaskImage image(JsonValue json) throws Refusal {
        json.only("width", "height", "runs");
        return new MaskImage(
                json.get("width").whole(),
                json.get("height").whole(),
                json.get("runs").list(JsonValue::whole));
    }

    private static @Nullable Integer clutterRank(JsonValue json) throws Refusal {
        if (json.isNull() || json.is("auto")) {
            return null;
        }
        try {
            return json.is("none") ? 0 : json.whole();
        } catch (Refusal notWhole) {
            throw json.mustBe("\"auto\", \"none\" or a whole number");
        }
    }

    private static PassBand passBand(JsonValue json) throws Refusal {
        json.only("low", "high", "unit");
        return new PassBand(
                json.get("low").number(),
                json.get("high").number(),
                SettingsJson.isFirst(json.get("unit"), "Hz", "cycles/frame"));
    }
}
