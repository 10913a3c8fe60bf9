package unravel.analysis;

import java.util.List;
import unravel.curve.Track;

/**
 * All that a measurement may depend on. The window measures again whenever it changes.
 *
 * @param tracks those that the filters let through
 */
public record MeasurementInput(List<Track> tracks, FieldOfView field, Analysis analysis) {
    /** Keeps only the map options that can change a measurement, so that a new gamma does not start one. */
    public MeasurementInput {
        MapOptions map = MapBuilder.fitted(analysis.map(), field, MapBuilder.MAX_PIXELS);
        analysis = analysis.withMap(MapOptions.DEFAULTS.withZoom(map.zoom()).withHeadings(map.headings()));
    }

    public MapOptions map() {
        return analysis.map();
    }
}
