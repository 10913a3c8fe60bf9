package unravel.io.video;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.Read_packet_Pointer_BytePointer_int;
import org.bytedeco.ffmpeg.avformat.Seek_Pointer_long_int;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.Bytes;

/** Lends one file's bytes to FFmpeg, which is given no file name and so needs no right to open anything. */
final class VideoInput implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int FROM_START = 0;
    // JavaCPP has room for only a few callbacks of a kind, so one of each serves every input, found by its address.
    private static final Map<Long, VideoInput> OPEN = new ConcurrentHashMap<>();
    private static final Read_packet_Pointer_BytePointer_int READ = new Read_packet_Pointer_BytePointer_int() {
        @Override
        public int call(Pointer key, BytePointer into, int size) {
            VideoInput input = OPEN.get(key.address());
            return input == null ? avutil.AVERROR_EXIT : input.read(into, size);
        }
    };
    private static final Seek_Pointer_long_int SEEK = new Seek_Pointer_long_int() {
        @Override
        public long call(Pointer key, long offset, int whence) {
            VideoInput input = OPEN.get(key.address());
            return input == null ? avutil.AVERROR_EXIT : input.seek(offset, whence & ~avformat.AVSEEK_FORCE);
        }
    };

    private final Bytes file;
    private final Pointer key = new BytePointer(1);
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private final AVIOContext context;
    private long position;
    private @Nullable IOException failure;

    VideoInput(Bytes file) {
        this.file = file;
        context = avformat.avio_alloc_context(
                new BytePointer(avutil.av_malloc(BUFFER_BYTES)), BUFFER_BYTES, 0, key, READ, null, SEEK);
        OPEN.put(key.address(), this);
    }

    AVIOContext context() {
        return context;
    }

    /** An exception cannot pass through FFmpeg, so it is kept until the call that caused it has returned. */
    void throwIfFailed() throws IOException {
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public void close() {
        OPEN.remove(key.address());
        avutil.av_free(context.buffer());
        avformat.avio_context_free(context);
        key.close();
    }

    private int read(BytePointer into, int size) {
        int count = (int) Math.min(Math.min(size, buffer.length), file.size() - position);
        if (position >= file.size()) {
            return avutil.AVERROR_EOF;
        }
        try {
            file.read(position, buffer, 0, count);
        } catch (IOException cause) {
            failure = cause;
            return avutil.AVERROR_EXIT;
        }
        into.put(buffer, 0, count);
        position += count;
        return count;
    }

    /** FFmpeg turns every other kind of seek into one from the start. */
    private long seek(long offset, int whence) {
        if (whence == avformat.AVSEEK_SIZE) {
            return file.size();
        } else if (whence != FROM_START || offset < 0) {
            return -1;
        }
        position = offset;
        return position;
    }
}
