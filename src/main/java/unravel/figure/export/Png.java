package unravel.figure.export;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes PNG. ImageIO would too, but it takes longer to start than a reconstruction's maps take to write. */
final class Png {
    private static final long SIGNATURE = 0x89504e470d0a1a0aL;
    private static final byte RGB = 2;
    private static final byte RGB_WITH_ALPHA = 6;
    private static final byte PER_METRE = 1;

    private Png() {}

    /** A DPI of 0 is not recorded. {@code effort} is a {@link Deflater} level. */
    static void write(Pixels image, int dpi, int effort, OutputStream out) throws IOException {
        DataOutputStream data = new DataOutputStream(out);
        data.writeLong(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(13).putInt(image.width()).putInt(image.height());
        header.put((byte) 8).put(image.hasAlpha() ? RGB_WITH_ALPHA : RGB);
        chunk(data, "IHDR", header.array());
        if (dpi > 0) {
            int perMetre = (int) Math.round(1000 * dpi / FigureSize.MM_PER_INCH);
            ByteBuffer density = ByteBuffer.allocate(9).putInt(perMetre).putInt(perMetre);
            chunk(data, "pHYs", density.put(PER_METRE).array());
        }
        chunk(data, "IDAT", compress(image, effort));
        chunk(data, "IEND", new byte[0]);
    }

    private static byte[] compress(Pixels image, int effort) throws IOException {
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(effort);
        try (OutputStream out = new DeflaterOutputStream(compressed, deflater, 1 << 16)) {
            int[] argb = new int[image.width()];
            // A line's first byte, left at 0, says that it is not filtered.
            byte[] line = new byte[1 + image.width() * (image.hasAlpha() ? 4 : 3)];
            for (int row = 0; row < image.height(); row++) {
                image.rows().fill(row, argb);
                Pixels.unpack(argb, image.hasAlpha(), line, 1);
                out.write(line);
            }
        } finally {
            deflater.end();
        }
        return compressed.toByteArray();
    }

    private static void chunk(DataOutputStream out, String type, byte[] content) throws IOException {
        byte[] name = type.getBytes(StandardCharsets.US_ASCII);
        CRC32 check = new CRC32();
        check.update(name);
        check.update(content);
        out.writeInt(content.length);
        out.write(name);
        out.write(content);
        out.writeInt((int) check.getValue());
    }
}
