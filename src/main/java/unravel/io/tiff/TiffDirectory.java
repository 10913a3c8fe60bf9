package unravel.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.stream.DoubleStream;
import unravel.imaging.Calibration;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.StatedUnits;

/** One directory of a TIFF or BigTIFF: the fields of a page, whose values are read when they are asked for. */
final class TiffDirectory {
    private static final int MOST_ENTRIES = 4096;
    private static final int MOST_VALUES = 1 << 22;
    private static final int LONGEST_TEXT = 1 << 27;
    private static final int RATIONAL = 5;
    private static final int CENTIMETRE = 3;

    private final Bytes file;
    private final ByteOrder order;
    private final int wordBytes;
    private final int entryBytes;
    private final int entryCount;
    private final ByteBuffer entries;

    TiffDirectory(Bytes file, ByteOrder order, boolean big, long position) throws IOException {
        this.file = file;
        this.order = order;
        wordBytes = big ? 8 : 4;
        entryBytes = 4 + 2 * wordBytes;
        int countBytes = big ? 8 : 2;
        long count = unsigned(file.buffer(position, countBytes, order), 0, countBytes);
        if (count < 1 || count > MOST_ENTRIES) {
            throw Refusal.damaged("a page's directory is unreadable");
        }
        entryCount = (int) count;
        entries = file.buffer(position + countBytes, entryCount * entryBytes + wordBytes, order);
    }

    /** Where the next directory lies; 0 after the last. */
    long next() {
        return unsigned(entries, entryCount * entryBytes, wordBytes);
    }

    boolean has(int tag) {
        return find(tag) >= 0;
    }

    /** The field's first value. */
    long number(int tag, long fallback) throws IOException {
        long[] values = numbers(tag);
        return values.length == 0 ? fallback : values[0];
    }

    /** Empty when the field is absent. */
    long[] numbers(int tag) throws IOException {
        int entry = find(tag);
        if (entry < 0) {
            return new long[0];
        }
        int size = switch (entries.getShort(entry + 2)) {
            case 1, 6 -> 1;
            case 3, 8 -> 2;
            case 4, 9 -> 4;
            case 16, 17 -> 8;
            default -> throw Refusal.damaged("TIFF field " + tag + " does not hold whole numbers");
        };
        ByteBuffer data = data(entry, size, MOST_VALUES);
        long[] values = new long[data.capacity() / size];
        for (int i = 0; i < values.length; i++) {
            values[i] = unsigned(data, i * size, size);
        }
        return values;
    }

    /** NaN when the field is absent. */
    double ratio(int tag) throws IOException {
        int entry = find(tag);
        if (entry < 0 || entries.getShort(entry + 2) != RATIONAL || unsigned(entries, entry + 4, wordBytes) != 1) {
            return Double.NaN;
        }
        ByteBuffer data = data(entry, 8, 1);
        return (double) unsigned(data, 0, 4) / (double) unsigned(data, 4, 4);
    }

    /** Microscopes state pixels per centimetre. Inches, and common dots per inch converted to centimetres, are for printing. */
    Calibration resolution() throws IOException {
        double across = ratio(TiffTag.X_RESOLUTION);
        boolean forPrinting = across == 1
                || DoubleStream.of(72, 96, 100, 120, 144, 150, 200, 300, 600, 1200)
                        .anyMatch(dotsPerInch -> Math.abs(2.54 * across / dotsPerInch - 1) < 0.002);
        return number(TiffTag.RESOLUTION_UNIT, 0) != CENTIMETRE || forPrinting
                ? Calibration.UNKNOWN
                : StatedUnits.calibration(10 / across, 10 / ratio(TiffTag.Y_RESOLUTION), Double.NaN);
    }

    /** Up to the first NUL; empty when the field is absent. */
    String text(int tag) throws IOException {
        int entry = find(tag);
        if (entry < 0) {
            return "";
        }
        ByteBuffer data = data(entry, 1, LONGEST_TEXT);
        byte[] bytes = new byte[data.capacity()];
        data.get(0, bytes);
        String text = decoded(bytes);
        return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
    }

    /** Older programs wrote Latin-1 where newer write UTF-8. UTF-16 has a byte-order mark. */
    static String decoded(byte[] bytes) {
        if (bytes.length >= 2
                && Set.of(0xfeff, 0xfffe).contains(ByteBuffer.wrap(bytes).getShort() & 0xffff)) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        return text.indexOf('\ufffd') < 0 ? text : new String(bytes, StandardCharsets.ISO_8859_1);
    }

    private ByteBuffer data(int entry, int size, int most) throws IOException {
        long count = unsigned(entries, entry + 4, wordBytes);
        if (count < 0 || count > most) {
            throw Refusal.damaged("a TIFF field claims too many values");
        }
        int length = (int) count * size;
        int value = entry + 4 + wordBytes;
        return length <= wordBytes
                ? entries.slice(value, length).order(order)
                : file.buffer(unsigned(entries, value, wordBytes), length, order);
    }

    private int find(int tag) {
        for (int entry = 0; entry < entryCount * entryBytes; entry += entryBytes) {
            if ((entries.getShort(entry) & 0xffff) == tag) {
                return entry;
            }
        }
        return -1;
    }

    static long unsigned(ByteBuffer buffer, int at, int size) {
        return switch (size) {
            case 1 -> buffer.get(at) & 0xff;
            case 2 -> buffer.getShort(at) & 0xffff;
            case 4 -> Integer.toUnsignedLong(buffer.getInt(at));
            default -> buffer.getLong(at);
        };
    }
}
