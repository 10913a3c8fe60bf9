package unravel.io.dicom;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import unravel.io.stack.StatedUnits;

/** The attributes of a data set, or of one item of a sequence. An absent attribute is empty. */
final class DicomValues {
    private final Map<DicomTag, ByteBuffer> values = new EnumMap<>(DicomTag.class);

    void put(DicomTag tag, ByteBuffer value) {
        values.put(tag, value);
    }

    ByteBuffer bytes(DicomTag tag) {
        ByteBuffer value = values.getOrDefault(tag, ByteBuffer.allocate(0));
        return value.duplicate().order(value.order());
    }

    String text(DicomTag tag) {
        String utf8 = StandardCharsets.UTF_8.decode(bytes(tag)).toString();
        String text = utf8.indexOf('\ufffd') < 0
                ? utf8
                : StandardCharsets.ISO_8859_1.decode(bytes(tag)).toString();
        return text.replace('\0', ' ').strip();
    }

    /** A binary whole number of 16 or 32 bits. */
    long unsigned(DicomTag tag, long fallback) {
        ByteBuffer value = bytes(tag);
        return switch (value.remaining()) {
            case 2 -> value.getShort() & 0xffff;
            case 4 -> Integer.toUnsignedLong(value.getInt());
            default -> fallback;
        };
    }

    /** A binary double, or NaN. */
    double real(DicomTag tag) {
        ByteBuffer value = bytes(tag);
        return value.remaining() == Double.BYTES ? value.getDouble() : Double.NaN;
    }

    /** Numbers that are written as text: at least one, with NaN for what is absent or unreadable. */
    double[] decimals(DicomTag tag) {
        return Arrays.stream(text(tag).split("\\\\", -1))
                .mapToDouble(each -> StatedUnits.number(each.strip()))
                .toArray();
    }
}
