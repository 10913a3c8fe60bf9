package unravel.io.mat;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import unravel.io.bytes.Refusal;

/** Reads the data elements of a MAT 5 stream in turn, and keeps track of its position. */
final class Mat5Input {
    private static final int LARGEST_FIELD = 1 << 22;

    private final InputStream in;
    private final ByteOrder order;
    private long position;

    Mat5Input(InputStream in, ByteOrder order, long position) {
        this.in = in;
        this.order = order;
        this.position = position;
    }

    long position() {
        return position;
    }

    /** Stops at the element's data. Up to four bytes of data share the tag's eight. */
    Mat5Element tag() throws IOException {
        int first = bytes(4).getInt();
        int smallSize = first >>> 16;
        if (smallSize > 4) {
            throw Refusal.damaged("an element has an impossible tag");
        }
        if (smallSize > 0) {
            return new Mat5Element(first & 0xffff, smallSize, 4 - smallSize);
        }
        long size = Integer.toUnsignedLong(bytes(4).getInt());
        return new Mat5Element(first, size, (int) (-size & 7));
    }

    /** The data of a short element, such as a name. */
    ByteBuffer field() throws IOException {
        return data(tag());
    }

    ByteBuffer data(Mat5Element element) throws IOException {
        if (element.size() > LARGEST_FIELD) {
            throw Refusal.damaged("a variable's header is too long");
        }
        ByteBuffer data = bytes((int) element.size());
        skipTo(position + element.padding());
        return data;
    }

    void skipTo(long target) throws IOException {
        if (target < position) {
            throw Refusal.damaged("a variable is longer than it says");
        }
        in.skipNBytes(target - position);
        position = target;
    }

    private ByteBuffer bytes(int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        position += count;
        return ByteBuffer.wrap(bytes).order(order);
    }
}
