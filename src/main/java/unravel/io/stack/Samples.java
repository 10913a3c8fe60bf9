package unravel.io.stack;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import unravel.io.SampleType;
import unravel.io.bytes.Bytes;

/** Numbers of one type that lie at equal distances in some bytes. Used by one thread at a time. */
public final class Samples {
    private static final int PIECE = 1 << 16;

    private final Bytes bytes;
    private final long start;
    private final int pitch;
    private final SampleType type;
    private final ByteOrder order;
    private ByteBuffer piece = ByteBuffer.allocate(0);
    private float[] floats = new float[0];

    /** {@code pitch} is the number of bytes from one sample to the next. */
    public Samples(Bytes bytes, long start, int pitch, SampleType type, ByteOrder order) {
        this.bytes = bytes;
        this.start = start;
        this.pitch = pitch;
        this.type = type;
        this.order = order;
    }

    /** Reads samples {@code first}, {@code first + step} and so on. */
    public void read(long first, long step, int count, double[] into, int at) throws IOException {
        long gap = step * pitch;
        int perPiece = (int) Math.max(1, PIECE / gap);
        for (int done = 0; done < count; done += perPiece) {
            int taken = Math.min(perPiece, count - done);
            int length = (int) ((taken - 1) * gap) + type.bytes();
            if (piece.capacity() < length) {
                piece = ByteBuffer.allocate(length).order(order);
            }
            bytes.read(start + first * pitch + done * gap, piece.array(), 0, length);
            if (type == SampleType.FLOAT32 && gap == Float.BYTES) {
                widenFloats(taken, into, at + done);
            } else {
                decode(piece, 0, (int) Math.min(gap, PIECE), type, taken, into, at + done);
            }
        }
    }

    /** Copies the bytes of a run of samples as they are. */
    void copy(long first, int count, byte[] into, int at) throws IOException {
        bytes.read(start + first * pitch, into, at, (count - 1) * pitch + type.bytes());
    }

    /** As {@link #read}, from bytes that were copied. */
    void pick(byte[] copied, int first, int step, int count, double[] into) {
        decode(ByteBuffer.wrap(copied).order(order), first * pitch, step * pitch, type, count, into, 0);
    }

    int pitch() {
        return pitch;
    }

    /** IQ blocks come this way, and a bulk copy is quick before the JIT compiler has warmed up. */
    private void widenFloats(int count, double[] into, int at) {
        if (floats.length < count) {
            floats = new float[count];
        }
        float[] values = floats;
        piece.asFloatBuffer().get(values, 0, count);
        for (int i = 0; i < count; i++) {
            into[at + i] = values[i];
        }
    }

    /** Decodes values that lie {@code gap} bytes apart. */
    public static void decode(ByteBuffer from, int start, int gap, SampleType type, int count, double[] into, int at) {
        for (int i = 0, position = start; i < count; i++, position += gap) {
            into[at + i] = switch (type) {
                case UINT8 -> from.get(position) & 0xff;
                case INT8 -> from.get(position);
                case UINT16 -> from.getShort(position) & 0xffff;
                case INT16 -> from.getShort(position);
                case UINT32 -> (double) Integer.toUnsignedLong(from.getInt(position));
                case INT32 -> from.getInt(position);
                case UINT64 -> unsigned(from.getLong(position));
                case INT64 -> (double) from.getLong(position);
                case FLOAT16 -> half(from.getShort(position));
                case FLOAT32 -> from.getFloat(position);
                case FLOAT64 -> from.getDouble(position);
            };
        }
    }

    private static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2 * (double) (bits >>> 1);
    }

    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        if (exponent == 0x1f) {
            return Double.NaN;
        }
        double size = exponent == 0 ? fraction * 0x1p-24 : Math.scalb(fraction + 1024.0, exponent - 25);
        return bits < 0 ? -size : size;
    }
}
