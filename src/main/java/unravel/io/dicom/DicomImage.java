package unravel.io.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;

/** The frames of one DICOM file, as grey or as red, green and blue. It keeps the frame that it decoded last. */
final class DicomImage {
    private final Bytes file;
    private final DicomHeader header;
    private final TransferSyntax syntax;
    private final PixelLayout layout;
    private final @Nullable DicomPalette palette;
    private final @Nullable Fragments fragments;
    private final int frameCount;
    private int[][] samples = new int[0][];
    private int decodedFrame = -1;
    private boolean ybr;

    DicomImage(Bytes file, DicomHeader header) throws IOException {
        this.file = file;
        this.header = header;
        syntax = TransferSyntax.of(header.values().text(DicomTag.TRANSFER_SYNTAX));
        if (!header.hasPixels()) {
            throw new Refusal("it is DICOM without an image, such as a directory or a report, or it is cut short");
        }
        layout = PixelLayout.of(header.values());
        palette = layout.hasPalette() ? DicomPalette.of(header.values(), layout.signed()) : null;
        long promised = header.frameCount();
        Limits.checkFrameCount(promised);
        boolean compressed = syntax != TransferSyntax.UNCOMPRESSED;
        if (compressed != (header.pixelsLength() == DicomHeader.UNDEFINED_LENGTH)) {
            throw Refusal.damaged("its pixels are not encoded as it says");
        }
        fragments = compressed ? new Fragments(file, header.pixelsStart(), syntax != TransferSyntax.RLE) : null;
        long present = fragments != null
                ? fragments.frameCount()
                : Math.min(header.pixelsLength(), file.size() - header.pixelsStart()) / layout.uncompressedBytes();
        // Uncompressed pixels that are not a whole number of frames show that a frame's stated size is wrong.
        boolean fits = compressed || header.pixelsLength() % layout.uncompressedBytes() <= 1;
        if (present > promised || !fits || (!compressed && layout.isSubsampled() && layout.width() % 2 != 0)) {
            throw Refusal.damaged("its pixels do not match its size and number of frames");
        }
        frameCount = (int) present;
    }

    DicomHeader header() {
        return header;
    }

    PixelLayout layout() {
        return layout;
    }

    String encoding() {
        return syntax.label();
    }

    /** The frames that are there, which may be fewer than the header promises. */
    int frameCount() {
        return frameCount;
    }

    void read(int frame, int colour, double[] into) throws IOException {
        if (frame != decodedFrame) {
            decodedFrame = -1;
            decode(frame);
            decodedFrame = frame;
        }
        int[] first = samples[0];
        DicomPalette colours = palette;
        if (colours != null) {
            Arrays.setAll(into, pixel -> colours.level(colour, first[pixel]));
        } else if (ybr) {
            fromYbr(colour, into);
        } else if (layout.photometric().equals("MONOCHROME1")) {
            // Its least value is white.
            int mirror = layout.signed() ? -1 : (1 << layout.bits()) - 1;
            Arrays.setAll(into, pixel -> mirror - first[pixel]);
        } else {
            Arrays.setAll(into, pixel -> samples[colour][pixel]);
        }
    }

    private void decode(int frame) throws IOException {
        if (samples.length == 0) {
            samples = new int[layout.samples()][layout.pixels()];
        }
        ybr = layout.photometric().startsWith("YBR");
        if (fragments == null) {
            readUncompressed(frame);
        } else if (syntax == TransferSyntax.RLE) {
            RunLengths.decode(fragments.frame(frame), layout.sampleBytes(), samples);
        } else {
            JpegFrame jpeg = new JpegFrame(fragments.frame(frame), layout);
            jpeg.decode(samples);
            ybr = samples.length == 3 && jpeg.isYbr();
        }
        for (int[] sample : samples) {
            Arrays.setAll(sample, pixel -> layout.value(sample[pixel]));
        }
    }

    private void readUncompressed(int frame) throws IOException {
        long start = frame * layout.uncompressedBytes();
        // Bytes that are stored as big-endian words come in swapped pairs, and a frame may start within a pair.
        int swap = layout.sampleBytes() == 1 && header.hasSwappedWords() ? 1 : 0;
        int lead = (int) (start & swap);
        int length = ((int) layout.uncompressedBytes() + lead + swap) & ~swap;
        ByteBuffer bytes = file.buffer(header.pixelsStart() + start - lead, length, header.order());
        int pixels = layout.pixels();
        boolean subsampled = layout.isSubsampled();
        for (int sample = 0; sample < samples.length; sample++) {
            for (int pixel = 0; pixel < pixels; pixel++) {
                int at = subsampled
                        ? pixel / 2 * 4 + (sample == 0 ? pixel % 2 : sample + 1)
                        : layout.planar() ? sample * pixels + pixel : pixel * samples.length + sample;
                samples[sample][pixel] =
                        layout.sampleBytes() == 1 ? bytes.get((at + lead) ^ swap) : bytes.getShort(2 * at);
            }
        }
    }

    /** ITU-R BT.601. The colours are neither rounded nor clipped, so that their brightness is exactly the stored Y. */
    private void fromYbr(int colour, double[] into) {
        double half = 1 << (layout.bits() - 1);
        boolean partial = layout.photometric().startsWith("YBR_PARTIAL");
        double black = partial ? half / 8 : 0;
        double lumaGain = partial ? 255.0 / 219 : 1;
        double chromaGain = partial ? 255.0 / 224 : 1;
        double ofBlue = chromaGain * (colour == 0 ? 0 : colour == 1 ? -0.114 * 1.772 / 0.587 : 1.772);
        double ofRed = chromaGain * (colour == 0 ? 1.402 : colour == 1 ? -0.299 * 1.402 / 0.587 : 0);
        for (int pixel = 0; pixel < into.length; pixel++) {
            into[pixel] = lumaGain * (samples[0][pixel] - black)
                    + ofBlue * (samples[1][pixel] - half)
                    + ofRed * (samples[2][pixel] - half);
        }
    }
}
