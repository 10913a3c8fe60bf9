package unravel.analysis;

import org.jspecify.annotations.Nullable;
import unravel.support.InputException;

/**
 * How a map is made and shown.
 *
 * @param zoom map pixels along each side of a stack pixel
 * @param gamma brightness follows the number of tracks to this power
 * @param maximum the top of the colour scale, in the map's unit; null follows the data
 */
public record MapOptions(
        MapKind kind,
        int zoom,
        double gamma,
        HeadingRange headings,
        @Nullable Double maximum) {
    private static final int MAX_ZOOM = 40;
    public static final MapOptions DEFAULTS = new MapOptions(MapKind.DENSITY, 10, 0.5, HeadingRange.ALL, null);

    public MapOptions {
        if (zoom < 1 || zoom > MAX_ZOOM) {
            throw new InputException("A map's zoom lies between 1 and " + MAX_ZOOM + ", unlike " + zoom + ".");
        }
        InputException.requirePositive("A map's gamma", gamma);
        InputException.requirePositive("The top of the colour scale", maximum);
    }

    /** Another kind has another unit, so its colour scale follows the data again. */
    public MapOptions withKind(MapKind value) {
        return value == kind ? this : new MapOptions(value, zoom, gamma, headings, null);
    }

    public MapOptions withZoom(int value) {
        return new MapOptions(kind, value, gamma, headings, maximum);
    }

    public MapOptions withGamma(double value) {
        return new MapOptions(kind, zoom, value, headings, maximum);
    }

    public MapOptions withHeadings(HeadingRange value) {
        return new MapOptions(kind, zoom, gamma, value, maximum);
    }

    public MapOptions withMaximum(@Nullable Double value) {
        return new MapOptions(kind, zoom, gamma, headings, value);
    }
}
