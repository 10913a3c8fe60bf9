package unravel.io.tiff;

import java.io.IOException;
import java.util.Arrays;
import unravel.io.SampleType;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;

/**
 * How a TIFF page's pixels are stored. A strip is treated as a tile as wide as the page; both are called segments.
 *
 * @param samples values in a pixel, alpha included
 * @param colours values in a pixel, without alpha
 * @param planar each sample has segments of its own
 */
public record TiffPage(
        int width,
        int height,
        int bits,
        SampleType type,
        int samples,
        int colours,
        boolean planar,
        int compression,
        int predictor,
        int photometric,
        boolean reversedBits,
        boolean tiled,
        int segmentWidth,
        int segmentHeight,
        long[] offsets,
        long[] sizes) {
    static final int UNCOMPRESSED = 1;
    static final int PALETTE = 3;
    static final int YCBCR = 6;

    private static final int MOST_SAMPLES = 256;
    private static final long LARGEST_SEGMENT = 1 << 30;

    /** Checks that the page is within the limits and lies within the file. */
    static TiffPage of(TiffDirectory fields, Bytes file) throws IOException {
        long width = fields.number(TiffTag.WIDTH, 0);
        long height = fields.number(TiffTag.HEIGHT, 0);
        Limits.checkFrame(width, height);
        long samples = fields.number(TiffTag.SAMPLES, 1);
        long alphas = Arrays.stream(fields.numbers(TiffTag.EXTRA_SAMPLES))
                .filter(kind -> kind == 1 || kind == 2)
                .count();
        boolean tiled = fields.has(TiffTag.TILE_OFFSETS);
        long segmentWidth = tiled ? fields.number(TiffTag.TILE_WIDTH, 0) : width;
        long segmentHeight = tiled
                ? fields.number(TiffTag.TILE_HEIGHT, 0)
                : Math.min(height, fields.number(TiffTag.ROWS_PER_STRIP, height));
        if (samples <= alphas || samples > MOST_SAMPLES || segmentWidth < 1 || segmentHeight < 1) {
            throw Refusal.damaged("a page's layout is impossible");
        }
        Limits.checkFrame(segmentWidth, segmentHeight);
        TiffPage page = new TiffPage(
                (int) width,
                (int) height,
                (int) fields.number(TiffTag.BITS, 1),
                sampleType(fields),
                (int) samples,
                (int) (samples - alphas),
                samples > 1 && fields.number(TiffTag.PLANAR, 1) == 2,
                (int) fields.number(TiffTag.COMPRESSION, UNCOMPRESSED),
                (int) fields.number(TiffTag.PREDICTOR, 1),
                (int) fields.number(TiffTag.PHOTOMETRIC, 1),
                fields.number(TiffTag.FILL_ORDER, 1) == 2,
                tiled,
                (int) segmentWidth,
                (int) segmentHeight,
                fields.numbers(tiled ? TiffTag.TILE_OFFSETS : TiffTag.STRIP_OFFSETS),
                fields.numbers(tiled ? TiffTag.TILE_SIZES : TiffTag.STRIP_SIZES));
        page.checkSegments(file);
        return page;
    }

    int segmentsAcross() {
        return (width + segmentWidth - 1) / segmentWidth;
    }

    int segmentsPerPlane() {
        return segmentsAcross() * ((height + segmentHeight - 1) / segmentHeight);
    }

    int samplesInSegment() {
        return planar ? 1 : samples;
    }

    long rowBytes() {
        return ((long) segmentWidth * samplesInSegment() * bits + 7) / 8;
    }

    /** The size of an uncompressed page of strips. */
    long storedBytes() {
        return rowBytes() * height * (planar ? samples : 1);
    }

    /** The last strip may be short, whereas tiles are always whole. */
    int storedRows(int segment) {
        return tiled ? segmentHeight : Math.min(segmentHeight, height - segment % segmentsPerPlane() * segmentHeight);
    }

    boolean hasPixelsLike(TiffPage other) {
        return width == other.width && height == other.height && type == other.type && colours == other.colours;
    }

    String describe() {
        return width + " x " + height + " pixels, " + type.label() + (colours > 1 ? ", " + colours + " colours" : "");
    }

    private void checkSegments(Bytes file) throws IOException {
        boolean plain = compression == UNCOMPRESSED && photometric != YCBCR;
        if (offsets.length != (long) segmentsPerPlane() * (planar ? samples : 1)
                || (sizes.length != offsets.length && !(plain && sizes.length == 0))) {
            throw Refusal.damaged("a page's strips or tiles do not match its size");
        }
        if (rowBytes() * segmentHeight > LARGEST_SEGMENT) {
            throw new Refusal("it claims strips or tiles of more than 1 GB");
        }
        for (int i = 0; i < offsets.length; i++) {
            long needed = plain ? rowBytes() * storedRows(i) : sizes[i];
            boolean sizeFits = sizes.length == 0 || (sizes[i] >= needed && needed > 0 && needed <= LARGEST_SEGMENT);
            if (offsets[i] < 8 || !sizeFits) {
                throw Refusal.damaged("a page has fewer bytes than pixels");
            }
            file.require(offsets[i], needed);
        }
    }

    private static SampleType sampleType(TiffDirectory fields) throws IOException {
        long bits = fields.number(TiffTag.BITS, 1);
        long format = fields.number(TiffTag.SAMPLE_FORMAT, 1);
        String kind = format == 1 || format == 4 ? "uint" : format == 2 ? "int" : format == 3 ? "float" : "";
        boolean packed = kind.equals("uint") && bits > 0 && bits < 16;
        SampleType type = SampleType.of(kind, packed ? (bits + 7) / 8 * 8 : bits);
        if (type == null || Arrays.stream(fields.numbers(TiffTag.BITS)).anyMatch(each -> each != bits)) {
            throw new Refusal(
                    format == 5 || format == 6
                            ? "its pixels are complex, which is read from MAT and NumPy files but not from TIFF"
                            : "its pixels are of a kind that is not read (" + bits + " bits, sample format " + format
                                    + "); save it with 8, 16 or 32 bits");
        }
        return type;
    }
}
