package unravel.io.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;

/** A DICOM file up to its pixels. It is parsed here because no DICOM library for Java is on Maven Central. */
final class DicomHeader {
    static final long UNDEFINED_LENGTH = 0xffff_ffffL;
    static final int ITEM = 0xfffe_e000;
    static final int END_OF_SEQUENCE = 0xfffe_e0dd;

    private static final int END_OF_ITEM = 0xfffe_e00d;
    private static final int PREAMBLE = 128;
    private static final int DEEPEST = 32;
    private static final int LONGEST_VALUE = 1 << 24;
    private static final int MOST_REGIONS = 256;
    private static final Set<String> WITH_LONG_LENGTH =
            Set.of("OB", "OD", "OF", "OL", "OV", "OW", "SQ", "SV", "UC", "UN", "UR", "UT", "UV");

    /** {@code type} is the value representation, or empty where that is implicit. */
    private record Element(int tag, String type, long length) {}

    private final Bytes file;
    private final DicomValues values;
    private final List<DicomValues> regions = new ArrayList<>();
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private long position;
    private @Nullable Element pixels;

    DicomHeader(Bytes file) throws IOException {
        this(file, new DicomValues());
    }

    /** Fills {@code values} as it reads, so that they hold what came before any damage. */
    DicomHeader(Bytes file, DicomValues values) throws IOException {
        this.values = values;
        this.file = file;
        position = file.holds(PREAMBLE, "DICM") ? PREAMBLE + 4 : 0;
        while (file.holds(position, "\2\0")) {
            take(next(looksExplicit()), values, true, 0);
        }
        TransferSyntax.refuseDeflated(values.text(DicomTag.TRANSFER_SYNTAX));
        if (values.text(DicomTag.TRANSFER_SYNTAX).equals(TransferSyntax.BIG_ENDIAN)) {
            order = ByteOrder.BIG_ENDIAN;
        }
        // Some writers state one way of giving types and use the other, so the first element decides.
        boolean explicit = looksExplicit();
        while (pixels == null && position < file.size()) {
            Element element = next(explicit);
            if (DicomTag.of(element.tag()) == DicomTag.PIXELS) {
                pixels = element;
            } else {
                take(element, values, explicit, 0);
            }
        }
    }

    /** Old scanners leave out the preamble, and start with an early attribute of group 2 or 8. */
    static boolean recognises(Bytes file) throws IOException {
        return file.holds(PREAMBLE, "DICM")
                || file.holds(0, "\2\0\0\0UL\4\0", "\b\0\0\0UL\4\0", "\b\0\0\0\4\0\0\0", "\b\0\5\0CS", "\b\0\b\0CS")
                || (file.holds(0, "\b\0\5\0", "\b\0\b\0", "\b\0\26\0")
                        && file.holds(8, "ISO", "ORIGINAL", "DERIVED", "1.2.840.10008"));
    }

    DicomValues values() {
        return values;
    }

    List<DicomValues> regions() {
        return regions;
    }

    ByteOrder order() {
        return order;
    }

    boolean hasPixels() {
        return pixels != null;
    }

    long pixelsStart() {
        return position;
    }

    long pixelsLength() {
        return pixels == null ? 0 : pixels.length();
    }

    /** Whether the pixels are big-endian words of 16 bits, whatever the size of a sample. */
    boolean hasSwappedWords() {
        return order == ByteOrder.BIG_ENDIAN && pixels != null && pixels.type().equals("OW");
    }

    /** As many as it promises. */
    long frameCount() throws Refusal {
        double count = values.text(DicomTag.FRAME_COUNT).isEmpty() ? 1 : values.decimals(DicomTag.FRAME_COUNT)[0];
        if (!(count >= 0) || count != Math.rint(count)) {
            throw Refusal.damaged("its number of frames is unreadable");
        }
        return Math.max(1, (long) count);
    }

    private boolean looksExplicit() throws IOException {
        return typeAt(file.buffer(position, 8, order)).matches("[A-Z]{2}");
    }

    private Element next(boolean explicit) throws IOException {
        ByteBuffer head = file.buffer(position, 8, order);
        position += 8;
        int tag = head.getShort(0) << 16 | (head.getShort(2) & 0xffff);
        if (!explicit || tag >>> 16 == ITEM >>> 16) {
            return new Element(tag, "", Integer.toUnsignedLong(head.getInt(4)));
        }
        String type = typeAt(head);
        if (!WITH_LONG_LENGTH.contains(type)) {
            return new Element(tag, type, head.getShort(6) & 0xffff);
        }
        position += 4;
        return new Element(
                tag,
                type,
                Integer.toUnsignedLong(file.buffer(position - 4, 4, order).getInt()));
    }

    /** Keeps the element's value if it is one that is read, and moves past it. */
    private void take(Element element, DicomValues into, boolean explicit, int depth) throws IOException {
        DicomTag tag = DicomTag.of(element.tag());
        if (element.tag() == 0 || depth > DEEPEST) {
            throw Refusal.damaged("its attributes are unreadable");
        }
        boolean ofRegions = tag == DicomTag.REGIONS && depth == 0;
        if (ofRegions || element.length() == UNDEFINED_LENGTH) {
            // The items of a sequence whose type is unknown always have implicit types.
            readSequence(element, ofRegions, explicit && !element.type().equals("UN"), depth + 1);
            return;
        }
        file.require(position, element.length());
        if (tag != null && element.length() <= LONGEST_VALUE) {
            into.put(tag, file.buffer(position, (int) element.length(), order));
        }
        position += element.length();
    }

    private void readSequence(Element sequence, boolean ofRegions, boolean explicit, int depth) throws IOException {
        long end = endOf(sequence);
        while (position < end) {
            Element item = next(explicit);
            if (item.tag() == END_OF_SEQUENCE) {
                return;
            } else if (item.tag() != ITEM || regions.size() > MOST_REGIONS) {
                throw Refusal.damaged("a sequence of attributes is unreadable");
            } else if (ofRegions) {
                regions.add(readItem(item, explicit, depth));
            } else if (item.length() == UNDEFINED_LENGTH) {
                readItem(item, explicit, depth);
            } else {
                position += item.length();
            }
        }
    }

    private DicomValues readItem(Element item, boolean explicit, int depth) throws IOException {
        DicomValues members = new DicomValues();
        long end = endOf(item);
        while (position < end) {
            Element member = next(explicit);
            if (member.tag() == END_OF_ITEM) {
                break;
            }
            take(member, members, explicit, depth);
        }
        return members;
    }

    private long endOf(Element element) {
        return element.length() == UNDEFINED_LENGTH ? Long.MAX_VALUE : position + element.length();
    }

    private static String typeAt(ByteBuffer head) {
        return new String(new char[] {(char) head.get(4), (char) head.get(5)});
    }
}
