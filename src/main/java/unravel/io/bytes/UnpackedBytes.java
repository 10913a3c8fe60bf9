package unravel.io.bytes;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** The content of a stream that can only be read from its start, kept in a temporary file when it is large. */
public final class UnpackedBytes implements Bytes {
    private static final long MOST_IN_MEMORY = 128 << 20;
    private static final int DEFLATE_BEST_RATIO = 1032;

    private final Path path;
    // Unlike a channel, this survives an interrupt.
    private final RandomAccessFile file;
    private final long size;

    private UnpackedBytes(long size) throws IOException {
        this.size = size;
        path = Files.createTempFile("unravel-", ".frames");
        file = new RandomAccessFile(path.toFile(), "rw");
        // Where an open file can be deleted, not even a killed process leaves it behind.
        if (!path.toFile().delete()) {
            path.toFile().deleteOnExit();
        }
    }

    /** Refuses a size that so few deflated bytes cannot unpack to. */
    public static void checkDeflatedSize(long size, long deflatedSize) throws Refusal {
        if (size > DEFLATE_BEST_RATIO * deflatedSize) {
            throw Refusal.damaged("an array claims more data than the file can hold");
        }
    }

    public static Bytes of(InputStream in, long size) throws IOException {
        if (size > Math.min(MOST_IN_MEMORY, Runtime.getRuntime().maxMemory() / 12)) {
            return onDisk(in, size);
        }
        byte[] bytes = new byte[(int) size];
        if (in.readNBytes(bytes, 0, bytes.length) < size) {
            throw new EOFException();
        }
        return Bytes.of(bytes);
    }

    public static Bytes onDisk(InputStream in, long size) throws IOException {
        UnpackedBytes bytes;
        try {
            bytes = new UnpackedBytes(size);
        } catch (IOException failure) {
            throw noRoom(size, failure);
        }
        try {
            byte[] buffer = new byte[1 << 18];
            for (long done = 0; done < size; done += buffer.length) {
                int count = (int) Math.min(buffer.length, size - done);
                if (in.readNBytes(buffer, 0, count) < count) {
                    throw new EOFException();
                }
                bytes.append(buffer, count);
            }
            return bytes;
        } catch (IOException failure) {
            bytes.close();
            throw failure;
        }
    }

    private void append(byte[] buffer, int count) throws Refusal {
        try {
            file.write(buffer, 0, count);
        } catch (IOException failure) {
            throw noRoom(size, failure);
        }
    }

    private static Refusal noRoom(long size, IOException failure) {
        return new Refusal(
                "unpacking it needs " + (size / 1_000_000 + 1) + " MB in " + System.getProperty("java.io.tmpdir")
                        + ", which is full or cannot be written; free some space there, or save it uncompressed",
                failure);
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public void read(long position, byte[] into, int offset, int length) throws IOException {
        require(position, length);
        file.seek(position);
        file.readFully(into, offset, length);
    }

    @Override
    public void close() throws IOException {
        file.close();
        Files.deleteIfExists(path);
    }
}
