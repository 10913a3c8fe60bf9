package unravel.io.tiff;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import javax.imageio.ImageReader;
import unravel.io.SampleType;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.BytesImageInput;
import unravel.io.bytes.Refusal;

/** Decodes, with TwelveMonkeys, the TIFF pages that {@link TiffSegments} does not: LZW, PackBits, JPEG, odd depths. */
final class TiffCodecs {
    private static final Set<Integer> KNOWN = Set.of(1, 2, 3, 4, 5, 6, 7, 8, 32773, 32946);
    private static final Map<Integer, String> OTHERS =
            Map.of(33003, "JPEG 2000", 33005, "JPEG 2000", 34712, "JPEG 2000", 34925, "LZMA", 50000, "Zstandard");

    private final ImageReader reader = new TIFFImageReaderSpi().createReaderInstance("tif");

    TiffCodecs(Bytes file) {
        reader.setInput(new BytesImageInput(file));
    }

    /** {@code directory} counts all of the file's directories. */
    void read(TiffPage page, int directory, int sample, double[] into) throws IOException {
        if (!KNOWN.contains(page.compression())) {
            throw new Refusal(
                    "its compression, " + OTHERS.getOrDefault(page.compression(), "number " + page.compression())
                            + ", is not read; save it uncompressed, or with LZW or Deflate");
        }
        if (page.type() == SampleType.INT64 || page.type() == SampleType.UINT64) {
            throw new Refusal("64-bit integers are read only uncompressed or with Deflate; save it as one of those");
        }
        try {
            // Only colour needs read(), which would clamp floats to between 0 and 1.
            Raster raster = page.photometric() == TiffPage.YCBCR
                    ? reader.read(directory).getRaster()
                    : reader.readRaster(directory, null);
            raster.getSamples(0, 0, page.width(), page.height(), sample, into);
        } catch (IOException | RuntimeException failure) {
            throw new Refusal("the compressed data of page " + (directory + 1) + " are damaged", failure);
        }
        // A raster's bytes are always unsigned, and its ints always signed.
        for (int i = 0; i < into.length; i++) {
            if (page.type() == SampleType.UINT32 && into[i] < 0) {
                into[i] += 0x1p32;
            } else if (page.type() == SampleType.INT8) {
                into[i] = (byte) into[i];
            }
        }
    }
}
