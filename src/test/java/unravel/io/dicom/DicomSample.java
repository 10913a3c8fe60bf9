package unravel.io.dicom;

import static unravel.io.Patterns.HEIGHT;
import static unravel.io.Patterns.WIDTH;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Writes grey DICOM files with implicit types, for the attributes that the files of other programs do not vary. */
public final class DicomSample {
    private final Map<Integer, byte[]> attributes = new TreeMap<>();

    public static DicomSample of(float[]... frames) {
        ByteArrayOutputStream pixels = new ByteArrayOutputStream();
        for (float[] frame : frames) {
            for (float value : frame) {
                pixels.write((int) value);
            }
        }
        return new DicomSample()
                .text(0x0002_0010, "1.2.840.10008.1.2")
                .text(0x0008_0005, "ISO_IR 100")
                .text(0x0008_0020, "20240229")
                .text(0x0010_0010, "Quill^Marta")
                .text(0x0010_0020, "774411")
                .text(0x0028_0004, "MONOCHROME2")
                .text(0x0028_0008, String.valueOf(frames.length))
                .word(0x0028_0010, HEIGHT)
                .word(0x0028_0011, WIDTH)
                .word(0x0028_0100, 8)
                .bytes(0x7fe0_0010, pixels.toByteArray());
    }

    /** {@code bounds} are left, top, right and bottom; the units are centimetres in format 1, and else seconds. */
    static DicomSample region(int format, double delta, int... bounds) {
        DicomSample region = new DicomSample().word(0x0018_6012, format).word(0x0018_6014, 1);
        for (int i = 0; i < 4; i++) {
            region.bytes(0x0018_6018 + 2 * i, buffer(4).putInt(bounds[i]).array());
        }
        return region.word(0x0018_6024, format == 1 ? 3 : 4)
                .word(0x0018_6026, 3)
                .bytes(0x0018_602c, buffer(8).putDouble(delta).array())
                .bytes(0x0018_602e, buffer(8).putDouble(2 * delta).array());
    }

    DicomSample regions(DicomSample... regions) {
        ByteArrayOutputStream items = new ByteArrayOutputStream();
        for (DicomSample region : regions) {
            items.writeBytes(
                    new DicomSample().bytes(0xfffe_e000, region.encoded()).encoded());
        }
        return bytes(0x0018_6011, items.toByteArray());
    }

    DicomSample text(int tag, String text) {
        return bytes(tag, (text + " ".repeat(text.length() % 2)).getBytes(StandardCharsets.ISO_8859_1));
    }

    DicomSample word(int tag, int value) {
        return bytes(tag, buffer(2).putShort((short) value).array());
    }

    DicomSample without(int tag) {
        attributes.remove(tag);
        return this;
    }

    /** With a preamble, unless the transfer syntax has been taken out. */
    public Path write(Path file) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (attributes.containsKey(0x0002_0010)) {
            out.writeBytes(("\0".repeat(128) + "DICM").getBytes(StandardCharsets.US_ASCII));
        }
        out.writeBytes(encoded());
        return Files.write(file, out.toByteArray());
    }

    private DicomSample bytes(int tag, byte[] value) {
        attributes.put(tag, value);
        return this;
    }

    private byte[] encoded() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        attributes.forEach((tag, value) -> {
            out.writeBytes(buffer(8)
                    .putInt(Integer.rotateLeft(tag, 16))
                    .putInt(value.length)
                    .array());
            out.writeBytes(value);
        });
        return out.toByteArray();
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }
}
