package unravel.figure.export;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import unravel.analysis.FieldOfView;
import unravel.analysis.MapBuilder;
import unravel.analysis.MapKind;
import unravel.analysis.MapOptions;
import unravel.analysis.VesselMap;
import unravel.curve.Track;
import unravel.figure.map.MapColours;
import unravel.io.bytes.AtomicFile;
import unravel.io.tiff.TiffWriter;
import unravel.support.Workers;

/** Writes maps as data, pixel for pixel and without lettering, which needs neither fonts nor Java2D. */
public final class MapFiles {
    /** Lower than the limit on a map that is asked for, so that no reconstruction ends by running out of memory. */
    private static final int MAX_PIXELS = 8_000_000;

    private static final long HEAP_FOR_ALL_AT_ONCE = 3L << 30;
    private static final List<MapKind> KINDS = List.of(MapKind.DENSITY, MapKind.SPEED, MapKind.FLOW, MapKind.DIRECTION);

    private static final String QUICK_LOOK = MapKind.DENSITY.key() + ".png";

    private MapFiles() {}

    /** The files that {@link #writeAll} writes. */
    public static List<String> names() {
        return Stream.concat(KINDS.stream().map(MapFiles::nameOf), Stream.of(QUICK_LOOK))
                .toList();
    }

    /**
     * Writes density, speed, flow and direction into an existing folder as calibrated TIFFs, and density.png for a
     * quick look. The zoom is 10, or as near as keeps a map within 8 million pixels.
     */
    public static void writeAll(List<Track> tracks, FieldOfView field, Path folder, Workers workers) {
        MapOptions options = MapBuilder.fitted(MapOptions.DEFAULTS, field, MAX_PIXELS);
        boolean roomy = Runtime.getRuntime().maxMemory() > HEAP_FOR_ALL_AT_ONCE;
        (roomy ? workers : new Workers(1, workers.cancellation())).forEach(KINDS.size(), index -> {
            MapKind kind = KINDS.get(index);
            MapBuilder map = new MapBuilder(field, options.withKind(kind));
            map.add(tracks, workers);
            TiffWriter.writeMap(folder.resolve(nameOf(kind)), map);
            if (kind == MapKind.DENSITY) {
                writeQuickLook(map.map(), options, folder.resolve(QUICK_LOOK));
            }
        });
    }

    private static String nameOf(MapKind kind) {
        return kind.key() + ".tif";
    }

    /** Rows are repeated or skipped where pixels are oblong, since viewers take them to be square. */
    private static void writeQuickLook(VesselMap map, MapOptions options, Path file) {
        MapColours colours = new MapColours(map, options);
        int height =
                (int) Math.ceil(map.height() * Math.min(8, map.field().units().aspect()));
        float[] values = map.values();
        float[] counts = map.counts();
        Pixels pixels = new Pixels(map.width(), height, false, (row, argb) -> {
            int start = (int) ((long) row * map.height() / height) * argb.length;
            for (int column = 0; column < argb.length; column++) {
                argb[column] = colours.argb(values[start + column], counts[start + column]);
            }
        });
        AtomicFile.write(file, out -> Png.write(pixels, 0, Deflater.BEST_SPEED, out));
    }
}
