package unravel.io.project;

import java.io.IOException;
import unravel.io.bytes.Refusal;
import unravel.io.json.JsonValue;
import unravel.io.json.JsonWriter;

/** A project's view as JSON fields. */
final class ViewJson {
    private ViewJson() {}

    static void write(JsonWriter json, ViewState view) throws IOException {
        json.number("frame", view.frame()).text("tab", view.tab()).text("layer", view.layer());
        json.text("colouring", view.colouring()).flag("control-points", view.controlPoints());
        json.object("viewpoint", view.viewpoint(), (fields, point) -> {
            fields.number("azimuth", point.azimuth()).number("elevation", point.elevation());
            fields.number("zoom", point.zoom()).number("pan-x", point.panX()).number("pan-y", point.panY());
        });
        json.object("close-up", view.closeUp(), (fields, closeUp) -> {
            fields.number("zoom", closeUp.zoom());
            fields.number("centre-x", closeUp.centreX()).number("centre-y", closeUp.centreY());
        });
        json.object("contrast", view.contrast(), (fields, contrast) -> {
            fields.number("black", contrast.black()).number("white", contrast.white());
        });
    }

    static ViewState read(JsonValue json) throws Refusal {
        return new ViewState(
                json.get("frame").whole(),
                json.optional("tab", JsonValue::text),
                json.optional("layer", JsonValue::text),
                json.optional("colouring", JsonValue::text),
                json.orElse("control-points", JsonValue::flag, false),
                json.optional("viewpoint", ViewJson::viewpoint),
                json.optional("close-up", ViewJson::closeUp),
                json.optional("contrast", ViewJson::contrast));
    }

    private static ViewState.Viewpoint viewpoint(JsonValue json) throws Refusal {
        return new ViewState.Viewpoint(
                json.get("azimuth").measurement(),
                json.get("elevation").measurement(),
                json.get("zoom").measurement(),
                json.get("pan-x").measurement(),
                json.get("pan-y").measurement());
    }

    private static ViewState.CloseUp closeUp(JsonValue json) throws Refusal {
        return new ViewState.CloseUp(
                json.get("zoom").measurement(),
                json.get("centre-x").measurement(),
                json.get("centre-y").measurement());
    }

    private static ViewState.Contrast contrast(JsonValue json) throws Refusal {
        return new ViewState.Contrast(
                json.get("black").measurement(), json.get("white").measurement());
    }
}
