package unravel.figure;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes one image as a TIFF of one deflated strip, without ImageIO, for the same reason as {@link Png}. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from allocate.
final class Tiff {
    private static final int WIDTH = 256;
    private static final int HEIGHT = 257;
    private static final int BITS_PER_SAMPLE = 258;
    private static final int COMPRESSION = 259;
    private static final int PHOTOMETRIC = 262;
    private static final int DESCRIPTION = 270;
    private static final int STRIP_OFFSET = 273;
    private static final int SAMPLES_PER_PIXEL = 277;
    private static final int ROWS_PER_STRIP = 278;
    private static final int STRIP_BYTES = 279;
    private static final int X_RESOLUTION = 282;
    private static final int Y_RESOLUTION = 283;
    private static final int RESOLUTION_UNIT = 296;
    private static final int SAMPLE_FORMAT = 339;

    private static final int DEFLATE = 8;
    private static final int BLACK_IS_ZERO = 1;
    private static final int RGB = 2;
    private static final int NO_UNIT = 1;
    private static final int INCH = 2;
    private static final int FLOATING_POINT = 3;
    private static final int HEADER_BYTES = 8;

    private record Field(int type, int count, byte[] bytes) {}

    @FunctionalInterface
    private interface Lines {
        byte[] bytesOf(int row);
    }

    private final Map<Integer, Field> fields = new TreeMap<>();

    private Tiff() {}

    static void writeColour(Pixels image, int dpi, OutputStream out) throws IOException {
        Tiff tiff = new Tiff();
        tiff.putShorts(BITS_PER_SAMPLE, 8, 8, 8);
        tiff.putShorts(SAMPLES_PER_PIXEL, 3);
        tiff.putShorts(PHOTOMETRIC, RGB);
        tiff.putShorts(RESOLUTION_UNIT, INCH);
        tiff.putFraction(X_RESOLUTION, dpi);
        tiff.putFraction(Y_RESOLUTION, dpi);
        int[] argb = new int[image.width()];
        byte[] line = new byte[3 * image.width()];
        Lines lines = row -> {
            image.rows().fill(row, argb);
            Pixels.unpack(argb, false, line, 0);
            return line;
        };
        tiff.write(image.width(), image.height(), lines, Deflater.DEFAULT_COMPRESSION, out);
    }

    /** The pixel's size is in the unit that the ASCII description names, which is ImageJ's convention. */
    static void writeFloats(
            float[] values, int width, double pixelWidth, double pixelHeight, String description, OutputStream out)
            throws IOException {
        Tiff tiff = new Tiff();
        tiff.putShorts(BITS_PER_SAMPLE, 32);
        tiff.putShorts(SAMPLES_PER_PIXEL, 1);
        tiff.putShorts(SAMPLE_FORMAT, FLOATING_POINT);
        tiff.putShorts(PHOTOMETRIC, BLACK_IS_ZERO);
        tiff.putShorts(RESOLUTION_UNIT, NO_UNIT);
        tiff.putFraction(X_RESOLUTION, 1 / pixelWidth);
        tiff.putFraction(Y_RESOLUTION, 1 / pixelHeight);
        byte[] text = (description + "\0").getBytes(StandardCharsets.US_ASCII);
        tiff.fields.put(DESCRIPTION, new Field(2, text.length, text));
        ByteBuffer line = buffer(4 * width);
        Lines lines = row -> {
            line.asFloatBuffer().put(values, row * width, width);
            return line.array();
        };
        tiff.write(width, values.length / width, lines, Deflater.BEST_SPEED, out);
    }

    private void write(int width, int height, Lines lines, int effort, OutputStream out) throws IOException {
        ByteArrayOutputStream strip = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(effort);
        try (OutputStream deflated = new DeflaterOutputStream(strip, deflater, 1 << 16)) {
            for (int row = 0; row < height; row++) {
                deflated.write(lines.bytesOf(row));
            }
        } finally {
            deflater.end();
        }
        putShorts(COMPRESSION, DEFLATE);
        putLong(WIDTH, width);
        putLong(HEIGHT, height);
        putLong(ROWS_PER_STRIP, height);
        putLong(STRIP_OFFSET, HEADER_BYTES);
        putLong(STRIP_BYTES, strip.size());
        padToEven(strip);
        int directoryAt = HEADER_BYTES + strip.size();
        out.write(buffer(HEADER_BYTES)
                .put(new byte[] {'I', 'I', 42, 0})
                .putInt(directoryAt)
                .array());
        strip.writeTo(out);
        writeDirectory(directoryAt, out);
    }

    private void writeDirectory(int offset, OutputStream out) throws IOException {
        ByteBuffer directory = buffer(2 + 12 * fields.size() + 4).putShort((short) fields.size());
        ByteArrayOutputStream longValues = new ByteArrayOutputStream();
        for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
            Field field = entry.getValue();
            directory.putShort(entry.getKey().shortValue()).putShort((short) field.type());
            directory.putInt(field.count());
            if (field.bytes().length <= 4) {
                directory.put(field.bytes()).put(new byte[4 - field.bytes().length]);
            } else {
                directory.putInt(offset + directory.capacity() + longValues.size());
                longValues.write(field.bytes());
                padToEven(longValues);
            }
        }
        out.write(directory.array());
        longValues.writeTo(out);
    }

    private void putShorts(int tag, int... values) {
        ByteBuffer bytes = buffer(2 * values.length);
        for (int value : values) {
            bytes.putShort((short) value);
        }
        fields.put(tag, new Field(3, values.length, bytes.array()));
    }

    private void putLong(int tag, int value) {
        fields.put(tag, new Field(4, 1, buffer(4).putInt(value).array()));
    }

    private void putFraction(int tag, double value) {
        int denominator = 1;
        while (value * denominator != Math.rint(value * denominator) && Math.max(1, value) * denominator < 2e8) {
            denominator *= 10;
        }
        ByteBuffer bytes = buffer(8).putInt((int) Math.rint(value * denominator));
        fields.put(tag, new Field(5, 1, bytes.putInt(denominator).array()));
    }

    private static void padToEven(ByteArrayOutputStream bytes) {
        if (bytes.size() % 2 == 1) {
            bytes.write(0);
        }
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
