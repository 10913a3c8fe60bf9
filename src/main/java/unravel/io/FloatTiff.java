package unravel.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import unravel.imaging.Calibration;
import unravel.imaging.FrameSource;
import unravel.support.InputException;
import unravel.support.Numbers;

/** Writes frames as an uncompressed 32-bit float TIFF, with the calibration as ImageJ stores it. */
public final class FloatTiff {
    private static final int ENTRIES = 13;
    private static final int DIRECTORY_BYTES = 2 + 12 * ENTRIES + 4;
    private static final int RESOLUTIONS_AT = 8;
    private static final int DESCRIPTION_AT = RESOLUTIONS_AT + 16;
    private static final int ASCII = 2;
    private static final int SHORT = 3;
    private static final int LONG = 4;
    private static final int RATIONAL = 5;

    private final FrameSource frames;
    private final byte[] description;
    private final long frameBytes;
    private final long pixelsAt;

    private FloatTiff(FrameSource frames) {
        this.frames = frames;
        description = description(frames).getBytes(StandardCharsets.US_ASCII);
        frameBytes = 4L * frames.width() * frames.height();
        pixelsAt = (DESCRIPTION_AT + description.length + 7) / 8 * 8L;
    }

    /** One frame is enough. Complex frames are written as their magnitudes. */
    public static void write(Path file, FrameSource frames) {
        FloatTiff tiff = new FloatTiff(frames);
        if (tiff.directoryAt(frames.frameCount()) > 0xffff_ffffL) {
            throw new InputException("Cannot write " + file + ": the frames exceed the 4 GB that a TIFF can hold.");
        }
        AtomicFile.write(file, tiff::writeTo);
    }

    /** ImageJ expects all pixels in one run, so the directories come last. */
    private void writeTo(OutputStream out) throws IOException {
        Calibration.PixelSize size = frames.calibration().pixelSize();
        ByteBuffer head = ByteBuffer.allocate((int) pixelsAt).order(ByteOrder.LITTLE_ENDIAN);
        head.put((byte) 'I').put((byte) 'I').putShort((short) 42).putInt((int) directoryAt(0));
        putRational(head, size == null ? 1 : 1 / (1000 * size.xMm()));
        putRational(head, size == null ? 1 : 1 / (1000 * size.yMm()));
        head.put(description);
        out.write(head.array());
        float[] real = new float[frames.width() * frames.height()];
        float[] imaginary = frames.isComplex() ? new float[real.length] : null;
        ByteBuffer pixels = ByteBuffer.allocate((int) frameBytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int frame = 0; frame < frames.frameCount(); frame++) {
            frames.read(frame, real, imaginary);
            for (int i = 0; i < real.length; i++) {
                double value = imaginary == null ? real[i] : Math.hypot(real[i], imaginary[i]);
                pixels.putFloat(4 * i, (float) (value * frames.valueScale()));
            }
            out.write(pixels.array());
        }
        for (int frame = 0; frame < frames.frameCount(); frame++) {
            out.write(directory(frame));
        }
    }

    private byte[] directory(int frame) {
        long[][] entries = {
            {TiffTag.WIDTH, LONG, 1, frames.width()},
            {TiffTag.HEIGHT, LONG, 1, frames.height()},
            {TiffTag.BITS, SHORT, 1, 32},
            {TiffTag.COMPRESSION, SHORT, 1, 1},
            {TiffTag.PHOTOMETRIC, SHORT, 1, 1},
            {TiffTag.DESCRIPTION, ASCII, description.length, DESCRIPTION_AT},
            {TiffTag.STRIP_OFFSETS, LONG, 1, pixelsAt + frame * frameBytes},
            {TiffTag.ROWS_PER_STRIP, LONG, 1, frames.height()},
            {TiffTag.STRIP_SIZES, LONG, 1, frameBytes},
            {TiffTag.X_RESOLUTION, RATIONAL, 1, RESOLUTIONS_AT},
            {TiffTag.Y_RESOLUTION, RATIONAL, 1, RESOLUTIONS_AT + 8},
            {TiffTag.RESOLUTION_UNIT, SHORT, 1, 1},
            {TiffTag.SAMPLE_FORMAT, SHORT, 1, 3}
        };
        ByteBuffer directory = ByteBuffer.allocate(DIRECTORY_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        directory.putShort((short) ENTRIES);
        for (long[] entry : entries) {
            directory.putShort((short) entry[0]).putShort((short) entry[1]);
            directory.putInt((int) entry[2]).putInt((int) entry[3]);
        }
        directory.putInt(frame + 1 < frames.frameCount() ? (int) directoryAt(frame + 1) : 0);
        return directory.array();
    }

    private long directoryAt(int frame) {
        return pixelsAt + frames.frameCount() * frameBytes + (long) frame * DIRECTORY_BYTES;
    }

    private static String description(FrameSource frames) {
        int count = frames.frameCount();
        Double rate = frames.calibration().frameRateHz();
        return "ImageJ=1.11a\n"
                + (count > 1 ? "images=" + count + "\nframes=" + count + "\n" : "")
                + (frames.calibration().pixelSize() != null ? "unit=micron\n" : "")
                + (rate != null ? "finterval=" + Numbers.format(1 / rate) + "\n" : "")
                + "\0";
    }

    /** The last convergent of the value's continued fraction that fits, so that round sizes stay exact. */
    private static void putRational(ByteBuffer into, double value) {
        long[] numerators = {0, 1};
        long[] denominators = {1, 0};
        double rest = Math.max(1e-9, Math.min(1e9, value));
        while (rest * (double) Math.max(numerators[1], denominators[1]) < 1e9 + 1) {
            long whole = (long) rest;
            numerators = new long[] {numerators[1], whole * numerators[1] + numerators[0]};
            denominators = new long[] {denominators[1], whole * denominators[1] + denominators[0]};
            rest = 1 / (rest - (double) whole);
        }
        into.putInt((int) numerators[1]).putInt((int) denominators[1]);
    }
}
