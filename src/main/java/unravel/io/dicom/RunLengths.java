package unravel.io.dicom;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import unravel.io.bytes.Refusal;

/** DICOM's RLE: a table of segments, and then in PackBits a segment for each byte of each sample, the highest first. */
final class RunLengths {
    private static final int TABLE_BYTES = 64;

    private RunLengths() {}

    /** Fills {@code samples}, which is {@code [sample][pixel]}. */
    static void decode(byte[] frame, int sampleBytes, int[][] samples) throws Refusal {
        ByteBuffer table = ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN);
        int segments = samples.length * sampleBytes;
        if (frame.length < TABLE_BYTES || table.getInt(0) != segments) {
            throw damaged();
        }
        for (int[] sample : samples) {
            Arrays.fill(sample, 0);
        }
        for (int segment = 0; segment < segments; segment++) {
            int start = table.getInt(4 + 4 * segment);
            int end = segment + 1 < segments ? table.getInt(8 + 4 * segment) : frame.length;
            if (start < TABLE_BYTES || end > frame.length) {
                throw damaged();
            }
            shiftIn(frame, start, end, samples[segment / sampleBytes]);
        }
    }

    /** Appends a segment's bytes to the values, as their new lowest byte. */
    private static void shiftIn(byte[] frame, int start, int end, int[] values) throws Refusal {
        int at = start;
        for (int filled = 0; filled < values.length; ) {
            if (at >= end) {
                throw damaged();
            }
            int code = frame[at++];
            int stored = code >= 0 ? code + 1 : code == -128 ? 0 : 1;
            if (stored > end - at) {
                throw damaged();
            }
            int count = Math.min(values.length - filled, code >= 0 || code == -128 ? stored : 1 - code);
            for (int i = 0; i < count; i++, filled++) {
                values[filled] = values[filled] << 8 | (frame[code >= 0 ? at + i : at] & 0xff);
            }
            at += stored;
        }
    }

    private static Refusal damaged() {
        return Refusal.damaged("a frame's RLE data do not match its size");
    }
}
