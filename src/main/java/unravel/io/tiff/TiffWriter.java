package unravel.io.tiff;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import unravel.analysis.MapRows;
import unravel.analysis.Units;
import unravel.imaging.Calibration;
import unravel.imaging.FrameSource;
import unravel.io.bytes.AtomicFile;
import unravel.support.InputException;
import unravel.support.Numbers;

/** Writes stacks, maps and pictures as TIFF, with a strip for each image. Unlike ImageIO, it needs no Java2D. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is a whole array.
public final class TiffWriter {
    private static final int HEADER_BYTES = 8;
    private static final int UNCOMPRESSED = 1;
    private static final int DEFLATE = 8;
    private static final int BLACK_IS_ZERO = 1;
    private static final int RGB = 2;
    private static final int NO_UNIT = 1;
    private static final int INCH = 2;
    private static final int FLOATING_POINT = 3;

    private TiffWriter() {}

    /** Uncompressed floats, calibrated as ImageJ does it. Complex frames are written as their magnitudes. */
    public static void writeStack(Path file, FrameSource frames) {
        Calibration.PixelSize size = frames.calibration().pixelSize();
        int count = frames.frameCount();
        long frameBytes = 4L * frames.width() * frames.height();
        TiffFields fields = floats(
                        frames.width(),
                        frames.height(),
                        size == null ? 1 : 1000 * size.xMm(),
                        size == null ? 1 : 1000 * size.yMm())
                .text(TiffTag.DESCRIPTION, description(frames))
                .shorts(TiffTag.COMPRESSION, UNCOMPRESSED)
                .whole(TiffTag.STRIP_SIZES, frameBytes);
        // ImageJ expects all pixels in one run, so the directories come last.
        long directoriesAt = HEADER_BYTES + count * frameBytes;
        long directoryBytes = fields.bytes(0, 0).length;
        if (directoriesAt + count * directoryBytes > 0xffff_ffffL) {
            throw new InputException("Cannot write " + file + ": the frames exceed the 4 GB that a TIFF can hold.");
        }
        AtomicFile.write(file, out -> {
            writeHeader(directoriesAt, out);
            writePixels(frames, out);
            for (int frame = 0; frame < count; frame++) {
                long at = directoriesAt + frame * directoryBytes;
                fields.whole(TiffTag.STRIP_OFFSETS, HEADER_BYTES + frame * frameBytes);
                out.write(fields.bytes(at, frame + 1 < count ? at + directoryBytes : 0));
            }
        });
    }

    /** The map's values as floats, in which ImageJ measures in the tracks' own coordinates and units. */
    public static void writeMap(Path file, MapRows map) {
        Units units = map.field().units();
        // The centre of the stack's first pixel, in map pixels from the corner.
        double origin = map.zoom() / 2.0;
        String description = "ImageJ=1.54p\n"
                + "unit=" + units.lengthUnit() + "\n"
                + "xorigin=" + origin + "\nyorigin=" + origin + "\n"
                + "cf=0\nc0=0\nc1=1\nvunit=" + map.unit() + "\n";
        double pixelWidth = units.length() / map.zoom();
        TiffFields fields = floats(map.width(), map.height(), pixelWidth, pixelWidth * units.aspect())
                .text(TiffTag.DESCRIPTION, description);
        ByteBuffer line = TiffFields.buffer(4 * map.width());
        float[] values = new float[map.width()];
        IntFunction<byte[]> rows = row -> {
            map.fillRow(row, values);
            line.asFloatBuffer().put(values);
            return line.array();
        };
        AtomicFile.write(file, out -> writeDeflated(fields, map.height(), rows, Deflater.BEST_SPEED, out));
    }

    /** A picture for printing. Each row gives the red, green and blue of its pixels in turn. */
    public static void writeColour(int width, int height, IntFunction<byte[]> rows, int dpi, OutputStream out)
            throws IOException {
        TiffFields fields = image(width, height, INCH, dpi, dpi)
                .shorts(TiffTag.BITS, 8, 8, 8)
                .shorts(TiffTag.SAMPLES, 3)
                .shorts(TiffTag.PHOTOMETRIC, RGB);
        writeDeflated(fields, height, rows, Deflater.DEFAULT_COMPRESSION, out);
    }

    /** The pixel's size is in the unit that the description names, which is ImageJ's convention. */
    private static TiffFields floats(int width, int height, double pixelWidth, double pixelHeight) {
        return image(width, height, NO_UNIT, 1 / pixelWidth, 1 / pixelHeight)
                .shorts(TiffTag.BITS, 32)
                .shorts(TiffTag.SAMPLES, 1)
                .shorts(TiffTag.SAMPLE_FORMAT, FLOATING_POINT)
                .shorts(TiffTag.PHOTOMETRIC, BLACK_IS_ZERO);
    }

    private static TiffFields image(int width, int height, int unit, double columnsPerUnit, double rowsPerUnit) {
        return new TiffFields()
                .whole(TiffTag.WIDTH, width)
                .whole(TiffTag.HEIGHT, height)
                .whole(TiffTag.ROWS_PER_STRIP, height)
                .whole(TiffTag.STRIP_OFFSETS, HEADER_BYTES)
                .shorts(TiffTag.RESOLUTION_UNIT, unit)
                .fraction(TiffTag.X_RESOLUTION, columnsPerUnit)
                .fraction(TiffTag.Y_RESOLUTION, rowsPerUnit);
    }

    private static String description(FrameSource frames) {
        int count = frames.frameCount();
        Double rate = frames.calibration().frameRateHz();
        return "ImageJ=1.11a\n"
                + (count > 1 ? "images=" + count + "\nframes=" + count + "\n" : "")
                + (frames.calibration().pixelSize() != null ? "unit=micron\n" : "")
                + (rate != null ? "finterval=" + Numbers.format(1 / rate) + "\n" : "");
    }

    private static void writeHeader(long directoryAt, OutputStream out) throws IOException {
        out.write(new byte[] {'I', 'I', 42, 0});
        out.write(TiffFields.buffer(4).putInt((int) directoryAt).array());
    }

    private static void writePixels(FrameSource frames, OutputStream out) throws IOException {
        float[] real = new float[frames.width() * frames.height()];
        float[] imaginary = frames.isComplex() ? new float[real.length] : null;
        ByteBuffer pixels = TiffFields.buffer(4 * real.length);
        for (int frame = 0; frame < frames.frameCount(); frame++) {
            frames.read(frame, real, imaginary);
            for (int i = 0; i < real.length; i++) {
                double value = imaginary == null ? real[i] : Math.hypot(real[i], imaginary[i]);
                pixels.putFloat(4 * i, (float) (value * frames.valueScale()));
            }
            out.write(pixels.array());
        }
    }

    private static void writeDeflated(
            TiffFields fields, int height, IntFunction<byte[]> rows, int effort, OutputStream out) throws IOException {
        ByteArrayOutputStream strip = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(effort);
        try (OutputStream deflated = new DeflaterOutputStream(strip, deflater, 1 << 16)) {
            for (int row = 0; row < height; row++) {
                deflated.write(rows.apply(row));
            }
        } finally {
            deflater.end();
        }
        fields.shorts(TiffTag.COMPRESSION, DEFLATE).whole(TiffTag.STRIP_SIZES, strip.size());
        // A directory starts at an even offset.
        strip.writeBytes(new byte[strip.size() % 2]);
        long directoryAt = HEADER_BYTES + (long) strip.size();
        writeHeader(directoryAt, out);
        strip.writeTo(out);
        out.write(fields.bytes(directoryAt, 0));
    }
}
