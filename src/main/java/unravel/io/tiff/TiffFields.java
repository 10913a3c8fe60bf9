package unravel.io.tiff;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;

/** The fields of a little-endian TIFF directory that is to be written. Putting a tag again replaces its value. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is a whole array.
final class TiffFields {
    private static final int ASCII = 2;
    private static final int SHORT = 3;
    private static final int LONG = 4;
    private static final int RATIONAL = 5;

    private record Field(int type, int count, byte[] bytes) {}

    private final Map<Integer, Field> fields = new TreeMap<>();

    static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    TiffFields shorts(int tag, int... values) {
        ByteBuffer bytes = buffer(2 * values.length);
        for (int value : values) {
            bytes.putShort((short) value);
        }
        return put(tag, SHORT, values.length, bytes);
    }

    TiffFields whole(int tag, long unsigned) {
        return put(tag, LONG, 1, buffer(4).putInt((int) unsigned));
    }

    TiffFields text(int tag, String ascii) {
        byte[] bytes = (ascii + "\0").getBytes(StandardCharsets.US_ASCII);
        return put(tag, ASCII, bytes.length, ByteBuffer.wrap(bytes));
    }

    /** The last convergent of the value's continued fraction that fits, so that round sizes stay exact. */
    TiffFields fraction(int tag, double value) {
        long[] numerators = {0, 1};
        long[] denominators = {1, 0};
        double rest = Math.max(1e-9, Math.min(1e9, value));
        while (rest * (double) Math.max(numerators[1], denominators[1]) < 1e9 + 1) {
            long whole = (long) rest;
            numerators = new long[] {numerators[1], whole * numerators[1] + numerators[0]};
            denominators = new long[] {denominators[1], whole * denominators[1] + denominators[0]};
            rest = 1 / (rest - (double) whole);
        }
        return put(tag, RATIONAL, 1, buffer(8).putInt((int) numerators[1]).putInt((int) denominators[1]));
    }

    /** The directory, then the values too long for it, to lie at {@code offset}. A {@code next} of 0 is the end. */
    byte[] bytes(long offset, long next) {
        ByteBuffer directory = buffer(2 + 12 * fields.size() + 4).putShort((short) fields.size());
        ByteArrayOutputStream longValues = new ByteArrayOutputStream();
        fields.forEach((tag, field) -> {
            int length = field.bytes().length;
            directory.putShort(tag.shortValue()).putShort((short) field.type()).putInt(field.count());
            if (length <= 4) {
                directory.put(field.bytes()).put(new byte[4 - length]);
            } else {
                directory.putInt((int) (offset + directory.capacity() + longValues.size()));
                longValues.writeBytes(field.bytes());
                longValues.writeBytes(new byte[length % 2]);
            }
        });
        directory.putInt((int) next);
        return buffer(directory.capacity() + longValues.size())
                .put(directory.flip())
                .put(longValues.toByteArray())
                .array();
    }

    private TiffFields put(int tag, int type, int count, ByteBuffer bytes) {
        fields.put(tag, new Field(type, count, bytes.array()));
        return this;
    }
}
