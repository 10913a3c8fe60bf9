package unravel.io.dicom;

import com.twelvemonkeys.imageio.plugins.jpeg.JPEGImageReaderSpi;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.imageio.ImageReader;
import javax.imageio.spi.IIORegistry;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Pictures;

/** One JPEG frame of a DICOM file, and what its own markers say of it. */
final class JpegFrame {
    private static final int BASELINE = 0xc0;
    private static final int PROGRESSIVE = 0xc2;
    private static final int LOSSLESS = 0xc3;
    private static final int SCAN = 0xda;
    private static final int JFIF = 0xe0;
    private static final int ADOBE = 0xee;

    private final byte[] bytes;
    private final PixelLayout layout;
    private int process;
    private boolean markedYbr;
    private boolean markedRgb;

    JpegFrame(byte[] bytes, PixelLayout layout) throws Refusal {
        this.bytes = bytes;
        this.layout = layout;
        ByteBuffer data = ByteBuffer.wrap(bytes);
        for (int at = 2; at + 4 <= bytes.length && bytes[at] == -1 && (bytes[at + 1] & 0xff) != SCAN; ) {
            int marker = bytes[at + 1] & 0xff;
            int length = marker == 0xff ? -1 : data.getShort(at + 2) & 0xffff;
            if (length >= 2 && at + 2 + length <= bytes.length) {
                note(marker, data.slice(at + 4, length - 2));
            }
            at += 2 + length;
        }
        if (process == 0) {
            throw Refusal.damaged("a frame is not a baseline or lossless JPEG");
        }
    }

    /** Writers often state RGB in the DICOM header for a JPEG that is in YCbCr, so the JPEG's own word comes first. */
    boolean isYbr() {
        boolean stated = layout.photometric().startsWith("YBR");
        return process == LOSSLESS ? stated : !markedRgb && (markedYbr || stated);
    }

    /** Fills {@code samples}, which is {@code [sample][pixel]}, without converting colours. */
    void decode(int[][] samples) throws IOException {
        Pictures.Decoding<Raster> raw = reader -> reader.readRaster(0, null);
        Raster raster = process == LOSSLESS
                ? Pictures.decode(Bytes.of(bytes), losslessReader(), raw)
                : Pictures.decode(Bytes.of(bytes), raw);
        if (raster.getWidth() != layout.width()
                || raster.getHeight() != layout.height()
                || raster.getNumBands() != samples.length) {
            throw differs();
        }
        for (int sample = 0; sample < samples.length; sample++) {
            raster.getSamples(0, 0, layout.width(), layout.height(), sample, samples[sample]);
        }
    }

    private void note(int marker, ByteBuffer segment) throws Refusal {
        if (marker >= BASELINE && marker <= LOSSLESS && segment.limit() >= 6 + 3 * layout.samples()) {
            process = marker;
            if ((segment.getShort(1) & 0xffff) != layout.height() || (segment.getShort(3) & 0xffff) != layout.width()) {
                throw differs();
            } else if (marker <= PROGRESSIVE && segment.get(0) != 8) {
                throw TransferSyntax.notRead("lossy JPEG of " + segment.get(0) + " bits");
            } else if (layout.samples() == 3) {
                markedRgb |= segment.get(6) == 'R' && segment.get(9) == 'G';
                // Only colour differences are stored at a lower resolution than the first component.
                markedYbr |= segment.get(7) != segment.get(10);
            }
        } else if (marker == JFIF) {
            markedYbr = true;
        } else if (marker == ADOBE && segment.limit() >= 12) {
            markedRgb |= segment.get(11) == 0;
            markedYbr |= segment.get(11) == 1;
        }
    }

    private static ImageReader losslessReader() throws IOException {
        JPEGImageReaderSpi plugIn =
                IIORegistry.getDefaultInstance().getServiceProviderByClass(JPEGImageReaderSpi.class);
        if (plugIn == null) {
            throw new Refusal("the decoder for lossless JPEG is missing from this installation");
        }
        return plugIn.createReaderInstance();
    }

    private static Refusal differs() {
        return Refusal.damaged("a JPEG frame differs in size from what the header says");
    }
}
