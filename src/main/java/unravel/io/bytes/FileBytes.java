package unravel.io.bytes;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file's bytes. They are not mapped, since a mapped file stays locked on Windows and crashes when it shrinks. */
public final class FileBytes implements Bytes {
    private final Path file;
    private final long size;
    private FileChannel channel;
    private boolean closed;

    private FileBytes(Path file) throws IOException {
        this.file = file;
        size = Files.size(file);
        channel = FileChannel.open(file);
    }

    public static FileBytes open(Path file) throws IOException {
        // Opening a pipe would wait for ever.
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new Refusal("it is not an ordinary file");
        }
        return new FileBytes(file);
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public void read(long position, byte[] into, int offset, int length) throws IOException {
        require(position, length);
        if (closed) {
            throw new Refusal("it has been closed", new ClosedChannelException());
        }
        if (!channel.isOpen()) {
            // Interrupting one reading thread closes the channel for all.
            channel = FileChannel.open(file);
        }
        ByteBuffer buffer = ByteBuffer.wrap(into, offset, length);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, position + buffer.position() - offset) < 0) {
                throw new EOFException();
            }
        }
    }

    @Override
    public void close() throws IOException {
        closed = true;
        channel.close();
    }
}
