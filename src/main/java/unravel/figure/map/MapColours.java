package unravel.figure.map;

import java.util.Arrays;
import unravel.analysis.MapKind;
import unravel.analysis.MapOptions;
import unravel.analysis.VesselMap;
import unravel.figure.ColourMap;

/** The colour scale of one map. It uses nothing of Java2D, which a cluster's nodes may be unable to start. */
public final class MapColours {
    static final int EMPTY = 0xff000000;

    private static final double DOPPLER_RANGE_DB = 40;
    /** The scale ends below the maximum, so that a few outlying pixels do not darken all the others. */
    private static final double SHARE_WITHIN_SCALE = 0.995;
    /** The least brightness in a heading map, which keeps single tracks visible beside busy vessels. */
    private static final double DIMMEST_HEADING = 0.45;

    private static final double BACKDROP_WHITE = 0.45;
    private static final int MOST_SAMPLES = 100_000;
    private static final int LEVELS = 1024;

    private final MapKind kind;
    private final double top;
    /** A table of brightness, indexed by the square root of value over top, so that its steep start has fine steps. */
    private final float[] brightness = new float[LEVELS + 1];

    private final boolean isBackdrop;

    public MapColours(VesselMap map, MapOptions options) {
        this(map, options, false);
    }

    /** A backdrop's density is a dim grey, on which colours stand out. */
    MapColours(VesselMap map, MapOptions options, boolean isBackdrop) {
        this.isBackdrop = isBackdrop;
        kind = map.kind();
        Double given = options.maximum();
        top = given != null ? given : automaticTop(map);
        for (int level = 0; level <= LEVELS; level++) {
            brightness[level] = (float) Math.pow((double) level / LEVELS, 2 * options.gamma());
        }
    }

    private static double automaticTop(VesselMap map) {
        return switch (map.kind()) {
            case DENSITY, FLOW, DIRECTION -> Math.max(2, highValue(map.counts(), map.counts()));
            case SPEED -> highValue(map.values(), map.counts());
            case DOPPLER -> Math.min(DOPPLER_RANGE_DB, highValue(map.values(), map.counts()));
        };
    }

    /** A high quantile of the sizes of the values in visited pixels; 1 when they are all zero. */
    private static double highValue(float[] values, float[] counts) {
        int step = 1 + values.length / MOST_SAMPLES;
        float[] sample = new float[values.length / step + 1];
        int size = 0;
        for (int start = 0; start < values.length; start += step) {
            // The first visited pixel of each stretch, since a sparse map could miss every evenly spaced sample.
            int visited = firstVisited(counts, start, Math.min(values.length, start + step));
            if (visited >= 0) {
                sample[size++] = Math.abs(values[visited]);
            }
        }
        Arrays.sort(sample, 0, size);
        float high = sample[(int) (SHARE_WITHIN_SCALE * size)];
        return high > 0 ? high : 1;
    }

    private static int firstVisited(float[] counts, int from, int to) {
        for (int pixel = from; pixel < to; pixel++) {
            if (counts[pixel] > 0) {
                return pixel;
            }
        }
        return -1;
    }

    double low() {
        return kind == MapKind.FLOW || kind == MapKind.DOPPLER ? -top : 0;
    }

    double high() {
        return kind == MapKind.DOPPLER ? 0 : top;
    }

    public int argb(double value, double count) {
        if (count == 0) {
            return EMPTY;
        }
        return switch (kind) {
            case DENSITY ->
                isBackdrop
                        ? ColourMap.GREY.argb(BACKDROP_WHITE * brightnessOf(value))
                        : ColourMap.INFERNO.argb(brightnessOf(value));
            case SPEED -> ColourMap.VIRIDIS.argb(value / top);
            case FLOW -> ColourMap.DIVERGING.argb(0.5 + 0.5 * Math.copySign(brightnessOf(Math.abs(value)), value));
            case DIRECTION ->
                ColourMap.dimmed(
                        ColourMap.CYCLIC.argb(value < 0 ? value / 360 + 1 : value / 360), headingBrightness(count));
            case DOPPLER -> ColourMap.INFERNO.argb(1 + value / top);
        };
    }

    double headingBrightness(double tracks) {
        return DIMMEST_HEADING + (1 - DIMMEST_HEADING) * brightnessOf(tracks);
    }

    private double brightnessOf(double tracks) {
        return tracks >= top ? 1 : brightness[(int) (LEVELS * Math.sqrt(tracks / top))];
    }
}
