package unravel.analysis;

import java.util.List;
import unravel.curve.Track;
import unravel.support.Workers;

/**
 * A row-major image of the whole field. The arrays are shared: do not write to them.
 *
 * @param zoom map pixels along each side of a stack pixel
 * @param values what the kind says, in {@link #unit}
 * @param counts how many tracks each value rests on, a slanting one counting for less than 1; 0 where the map is empty
 */
public record VesselMap(MapKind kind, FieldOfView field, int zoom, float[] values, float[] counts) {

    /** Any kind but power Doppler; see {@link MapBuilder} for the limit on size. */
    public static VesselMap of(List<Track> tracks, FieldOfView field, MapOptions options, Workers workers) {
        MapBuilder builder = new MapBuilder(field, options);
        builder.add(tracks, workers);
        return builder.map();
    }

    public int width() {
        return field.width() * zoom;
    }

    public int height() {
        return field.height() * zoom;
    }

    public String unit() {
        return switch (kind) {
            case DENSITY, FLOW -> "tracks";
            case SPEED -> field.units().speedUnit();
            case DIRECTION -> "degrees";
            case DOPPLER -> "dB";
        };
    }
}
