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
public record VesselMap(MapKind kind, FieldOfView field, int zoom, float[] values, float[] counts) implements MapRows {

    /** Any kind but power Doppler; see {@link MapBuilder} for the limit on size. */
    public static VesselMap of(List<Track> tracks, FieldOfView field, MapOptions options, Workers workers) {
        MapBuilder builder = new MapBuilder(field, options);
        builder.add(tracks, workers);
        return builder.map();
    }

    @Override
    public void fillRow(int row, float[] rowValues) {
        System.arraycopy(values, row * width(), rowValues, 0, width());
    }
}
