package unravel.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Samples;

/** Decodes plain and deflated TIFF pages, of every depth and with checksums verified, without loading ImageIO. */
final class TiffSegments {
    private static final int DEFLATE = 8;
    private static final int OLD_DEFLATE = 32946;

    private final Bytes file;
    private final ByteOrder order;
    private byte[] buffer = new byte[0];

    TiffSegments(Bytes file, ByteOrder order) {
        this.file = file;
        this.order = order;
    }

    static boolean canDecode(TiffPage page) {
        int compression = page.compression();
        return (compression == TiffPage.UNCOMPRESSED || compression == DEFLATE || compression == OLD_DEFLATE)
                && page.bits() == 8 * page.type().bytes()
                && page.photometric() != TiffPage.YCBCR
                && !page.reversedBits();
    }

    /** {@code shift} is added to the page's offsets, for the pages that ImageJ stores without a directory. */
    void read(TiffPage page, long shift, int sample, double[] into) throws IOException {
        int size = page.type().bytes();
        int rowBytes = (int) page.rowBytes();
        if (buffer.length <= rowBytes * page.segmentHeight()) {
            buffer = new byte[rowBytes * page.segmentHeight() + 1];
        }
        ByteBuffer values = ByteBuffer.wrap(buffer).order(order);
        int predictor = page.compression() == TiffPage.UNCOMPRESSED ? 1 : page.predictor();
        for (int segment = 0; segment < page.segmentsPerPlane(); segment++) {
            load(page, shift, segment + (page.planar() ? sample * page.segmentsPerPlane() : 0));
            int left = segment % page.segmentsAcross() * page.segmentWidth();
            int top = segment / page.segmentsAcross() * page.segmentHeight();
            for (int row = 0; row < Math.min(page.segmentHeight(), page.height() - top); row++) {
                switch (predictor) {
                    case 1 -> {}
                    case 2 ->
                        sumDifferences(values.slice(row * rowBytes, rowBytes).order(order), size, page);
                    case 3 -> sumFloatDifferences(values.slice(row * rowBytes, rowBytes), size, page);
                    default -> throw new Refusal("it uses TIFF predictor " + predictor + ", which is not read");
                }
                Samples.decode(
                        values,
                        row * rowBytes + (page.planar() ? 0 : sample * size),
                        size * page.samplesInSegment(),
                        page.type(),
                        Math.min(page.segmentWidth(), page.width() - left),
                        into,
                        (top + row) * page.width() + left);
            }
        }
    }

    private void load(TiffPage page, long shift, int segment) throws IOException {
        int length = (int) page.rowBytes() * page.storedRows(segment);
        if (page.compression() == TiffPage.UNCOMPRESSED) {
            file.read(page.offsets()[segment] + shift, buffer, 0, length);
            return;
        }
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(file.buffer(page.offsets()[segment], (int) page.sizes()[segment], order));
            if (inflater.inflate(buffer) < length || !inflater.finished()) {
                throw new ZipException();
            }
        } catch (DataFormatException damage) {
            throw new Refusal("its compressed data are damaged", damage);
        } finally {
            inflater.end();
        }
    }

    private static void sumDifferences(ByteBuffer row, int size, TiffPage page) {
        int back = size * page.samplesInSegment();
        for (int at = back; at < row.capacity(); at += size) {
            switch (size) {
                case 1 -> row.put(at, (byte) (row.get(at) + row.get(at - back)));
                case 2 -> row.putShort(at, (short) (row.getShort(at) + row.getShort(at - back)));
                case 4 -> row.putInt(at, row.getInt(at) + row.getInt(at - back));
                default -> row.putLong(at, row.getLong(at) + row.getLong(at - back));
            }
        }
    }

    /** The row holds every value's highest byte, then every next byte and so on, all as differences. */
    private void sumFloatDifferences(ByteBuffer row, int size, TiffPage page) {
        sumDifferences(row, 1, page);
        byte[] planes = new byte[row.capacity()];
        row.get(0, planes);
        int count = planes.length / size;
        for (int plane = 0; plane < size; plane++) {
            int place = order == ByteOrder.BIG_ENDIAN ? plane : size - 1 - plane;
            for (int i = 0; i < count; i++) {
                row.put(i * size + place, planes[plane * count + i]);
            }
        }
    }
}
