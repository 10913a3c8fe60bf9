package unravel.io.roi;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import unravel.analysis.FieldOfView;
import unravel.analysis.MeasuredRegion;
import unravel.analysis.Outline;
import unravel.imaging.UsedPixels;
import unravel.io.bytes.AtomicFile;
import unravel.io.bytes.FileErrors;
import unravel.io.bytes.Refusal;
import unravel.support.InputException;

/**
 * Reads a {@code .roi} file or the ROI Manager's {@code .zip}, and writes the latter. A ROI is in the pixels of the
 * image that it was drawn on, so both take the zoom of that image: 1 for the stack itself.
 */
public final class RoiFile {
    private static final int LARGEST_ROI = 4 << 20;
    private static final int MOST_REGIONS = 1000;
    /** With less of a region in the field, it was drawn on another image. */
    private static final double LEAST_SHARE_INSIDE = 0.5;

    private RoiFile() {}

    public static List<MeasuredRegion> read(Path file, int zoom, FieldOfView field) {
        InputException.requirePositive("The zoom of the regions", (double) zoom);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            in.mark(2);
            boolean isZip = in.read() == 'P' && in.read() == 'K';
            in.reset();
            List<MeasuredRegion> regions = isZip
                    ? readSet(file, zoom)
                    : List.of(RoiBytes.read(in.readNBytes(LARGEST_ROI), stem(file.toString()), zoom));
            for (MeasuredRegion region : regions) {
                Outline outline = new Outline(region.polygon());
                if (!(outline.areaIn(field.using(UsedPixels.box(0, 0, field.width(), field.height())))
                        > LEAST_SHARE_INSIDE * outline.area())) {
                    throw new Refusal(region.name() + " does not lie in the stack's " + field.width() + " x "
                            + field.height() + " pixels; if it was drawn on a map, give that map's zoom");
                }
            }
            return regions;
        } catch (IOException failure) {
            throw FileErrors.reading(file, failure);
        } catch (InputException outOfRange) {
            throw FileErrors.reading(file, outOfRange);
        }
    }

    public static void write(Path file, List<MeasuredRegion> regions, int zoom) {
        AtomicFile.write(file, out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                Set<String> taken = new HashSet<>();
                for (MeasuredRegion region : regions) {
                    // The ROI Manager lists the entries' names, and unpacking them must not make folders.
                    String name = region.name().replaceAll("[/\\\\:]", "_");
                    while (!taken.add(name)) {
                        name += "_";
                    }
                    zip.putNextEntry(new ZipEntry(name + ".roi"));
                    zip.write(RoiBytes.of(region, zoom));
                }
            }
        });
    }

    private static List<MeasuredRegion> readSet(Path file, int zoom) throws IOException {
        List<MeasuredRegion> regions = new ArrayList<>();
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().endsWith(".roi") && !entry.getName().startsWith("__MACOSX")) {
                    if (regions.size() == MOST_REGIONS) {
                        throw new Refusal("it holds more than " + MOST_REGIONS + " regions");
                    }
                    regions.add(RoiBytes.read(
                            zip.getInputStream(entry).readNBytes(LARGEST_ROI), stem(entry.getName()), zoom));
                }
            }
        }
        if (regions.isEmpty()) {
            throw new Refusal("it holds no ImageJ ROI");
        }
        return regions;
    }

    private static String stem(String path) {
        return path.replaceAll("^.*[/\\\\]|\\.roi$", "");
    }
}
