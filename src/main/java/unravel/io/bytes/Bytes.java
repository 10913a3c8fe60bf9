package unravel.io.bytes;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Bytes that can be read at any position, by one thread at a time. */
public interface Bytes extends Closeable {
    long size();

    /** Throws {@link EOFException} when the range does not lie within the bytes. */
    void read(long position, byte[] into, int offset, int length) throws IOException;

    @Override
    default void close() throws IOException {}

    default void require(long position, long length) throws EOFException {
        if (position < 0 || length < 0 || position > size() - length) {
            throw new EOFException();
        }
    }

    default ByteBuffer buffer(long position, int length, ByteOrder order) throws IOException {
        require(position, length);
        byte[] bytes = new byte[length];
        read(position, bytes, 0, length);
        return ByteBuffer.wrap(bytes).order(order);
    }

    /** Whether one of the marks, a character for each byte, lies at the position. */
    default boolean holds(long position, String... marks) throws IOException {
        for (String mark : marks) {
            if (position + mark.length() <= size()
                    && buffer(position, mark.length(), ByteOrder.BIG_ENDIAN)
                            .equals(StandardCharsets.ISO_8859_1.encode(mark))) {
                return true;
            }
        }
        return false;
    }

    /** The stream has no buffer, and skips without reading. */
    default InputStream stream(long start, long length) throws EOFException {
        require(start, length);
        return new InputStream() {
            private long done;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] into, int offset, int wanted) throws IOException {
                int count = (int) Math.min(wanted, length - done);
                Bytes.this.read(start + done, into, offset, count);
                done += count;
                return count == 0 && wanted > 0 ? -1 : count;
            }

            @Override
            public long skip(long wanted) {
                long count = Math.max(0, Math.min(wanted, length - done));
                done += count;
                return count;
            }
        };
    }

    static Bytes of(byte[] bytes) {
        return new Bytes() {
            @Override
            public long size() {
                return bytes.length;
            }

            @Override
            public void read(long position, byte[] into, int offset, int length) throws EOFException {
                require(position, length);
                System.arraycopy(bytes, (int) position, into, offset, length);
            }
        };
    }
}
