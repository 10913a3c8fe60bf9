package unravel.io.dicom;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;

/** Where the compressed frames of a DICOM file lie. A JPEG frame may be split into several fragments. */
final class Fragments {
    private static final long LARGEST_FRAME = 1 << 30;

    private record Span(long start, long length) {}

    private final Bytes file;
    private final List<List<Span>> frames = new ArrayList<>();

    /** Of a file that breaks off, it keeps the frames that are whole. */
    Fragments(Bytes file, long start, boolean jpeg) throws IOException {
        this.file = file;
        long count = 0;
        try {
            // The first item is a table of offsets, which may be empty or wrong.
            Span table = spanAt(start);
            for (long at = table.start() + table.length(); tagAt(at) != DicomHeader.END_OF_SEQUENCE; ) {
                Span fragment = spanAt(at);
                Limits.checkFrameCount(++count);
                if (!jpeg || frames.isEmpty() || file.holds(fragment.start(), "\u00ff\u00d8\u00ff")) {
                    frames.add(new ArrayList<>());
                }
                frames.get(frames.size() - 1).add(fragment);
                at = fragment.start() + fragment.length();
            }
        } catch (EOFException brokenOff) {
            if (jpeg && !frames.isEmpty() && !endsAnImage(frames.get(frames.size() - 1))) {
                frames.remove(frames.size() - 1);
            }
        }
    }

    int frameCount() {
        return frames.size();
    }

    byte[] frame(int frame) throws IOException {
        long size = frames.get(frame).stream().mapToLong(Span::length).sum();
        if (size > LARGEST_FRAME) {
            throw new Refusal("it claims a frame of more than 1 GB");
        }
        byte[] bytes = new byte[(int) size];
        int filled = 0;
        for (Span span : frames.get(frame)) {
            file.read(span.start(), bytes, filled, (int) span.length());
            filled += (int) span.length();
        }
        return bytes;
    }

    /** One byte of padding may follow the marker. */
    private boolean endsAnImage(List<Span> spans) throws IOException {
        Span last = spans.get(spans.size() - 1);
        long end = last.start() + last.length();
        return file.holds(end - 2, "\u00ff\u00d9") || file.holds(end - 3, "\u00ff\u00d9");
    }

    private int tagAt(long position) throws IOException {
        return Integer.rotateLeft(
                file.buffer(position, 4, ByteOrder.LITTLE_ENDIAN).getInt(), 16);
    }

    private Span spanAt(long position) throws IOException {
        if (tagAt(position) != DicomHeader.ITEM) {
            throw Refusal.damaged("its compressed frames are unreadable");
        }
        ByteBuffer length = file.buffer(position + 4, 4, ByteOrder.LITTLE_ENDIAN);
        Span span = new Span(position + 8, Integer.toUnsignedLong(length.getInt()));
        file.require(span.start(), span.length());
        return span;
    }
}
