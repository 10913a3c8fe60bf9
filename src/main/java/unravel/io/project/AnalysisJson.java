package unravel.io.project;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import unravel.analysis.Analysis;
import unravel.analysis.Feature;
import unravel.analysis.HeadingRange;
import unravel.analysis.Imports;
import unravel.analysis.MapKind;
import unravel.analysis.MapOptions;
import unravel.analysis.MeasuredLine;
import unravel.analysis.MeasuredRegion;
import unravel.analysis.TrackFilter;
import unravel.io.bytes.Refusal;
import unravel.io.json.JsonValue;
import unravel.io.json.JsonWriter;

/** A project's filters, measurements and map options as JSON fields. */
final class AnalysisJson {
    private AnalysisJson() {}

    static void write(JsonWriter json, Analysis analysis) throws IOException {
        json.objects("filters", analysis.filter().limits(), (fields, limit) -> {
            fields.text("feature", limit.feature().key());
            fields.number("min", limit.min()).number("max", limit.max());
        });
        json.numbers("removed-tracks", analysis.removedIds());
        json.objects("lines", analysis.lines(), (fields, line) -> {
            fields.number("x1", line.x1()).number("y1", line.y1());
            fields.number("x2", line.x2()).number("y2", line.y2());
        });
        json.objects("regions", analysis.regions(), (fields, region) -> {
            fields.text("name", region.name()).object("polygon", region.polygon(), CleaningJson::writePolygon);
        });
        json.texts(
                "imported",
                analysis.imports().sets().stream().map(Imports.TrackSet::name).toList());
        json.number("imported-shown", analysis.imports().shown());
        json.object("map", analysis.map(), (fields, map) -> {
            fields.text("kind", map.kind().key()).number("zoom", map.zoom()).number("gamma", map.gamma());
            fields.number("heading-centre", map.headings().centre());
            fields.number("heading-spread", map.headings().spread());
            fields.number("maximum", map.maximum());
        });
    }

    /** The tracks of these sets are stored beside the JSON. */
    static List<String> importedNames(JsonValue json) throws Refusal {
        return json.orElse("imported", list -> list.list(JsonValue::text), List.of());
    }

    static Analysis read(JsonValue json, List<Imports.TrackSet> imported) throws Refusal {
        return new Analysis(
                new TrackFilter(json.get("filters").list(AnalysisJson::limit)),
                Set.copyOf(json.get("removed-tracks").list(JsonValue::whole)),
                json.get("lines").list(AnalysisJson::line),
                regions(json.get("regions")),
                map(json.get("map")),
                new Imports(imported, json.orElse("imported-shown", JsonValue::whole, Imports.OWN)));
    }

    private static TrackFilter.Limit limit(JsonValue json) throws Refusal {
        return new TrackFilter.Limit(
                json.get("feature").choice(Feature.values()),
                json.optional("min", JsonValue::number),
                json.optional("max", JsonValue::number));
    }

    private static MeasuredLine line(JsonValue json) throws Refusal {
        return new MeasuredLine(
                json.get("x1").number(),
                json.get("y1").number(),
                json.get("x2").number(),
                json.get("y2").number());
    }

    private static List<MeasuredRegion> regions(JsonValue json) throws Refusal {
        List<MeasuredRegion> regions = new ArrayList<>();
        for (JsonValue region : json.list(item -> item)) {
            regions.add(
                    region.get("polygon").isNull()
                            ? rectangle("R" + (regions.size() + 1), region)
                            : new MeasuredRegion(
                                    region.get("name").text(), CleaningJson.polygon(region.get("polygon"))));
        }
        return regions;
    }

    /** As version 1 stored every region. */
    private static MeasuredRegion rectangle(String name, JsonValue json) throws Refusal {
        return MeasuredRegion.rectangle(
                name,
                json.get("x").number(),
                json.get("y").number(),
                json.get("width").number(),
                json.get("height").number());
    }

    private static MapOptions map(JsonValue json) throws Refusal {
        return new MapOptions(
                json.get("kind").choice(MapKind.values()),
                json.get("zoom").whole(),
                json.get("gamma").number(),
                new HeadingRange(
                        json.get("heading-centre").number(),
                        json.get("heading-spread").number()),
                json.optional("maximum", JsonValue::number));
    }
}
