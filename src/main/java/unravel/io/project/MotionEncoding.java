package unravel.io.project;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import unravel.imaging.ShiftGrid;
import unravel.imaging.TissueMotion;
import unravel.io.bytes.Refusal;
import unravel.motion.Doubt;
import unravel.motion.MotionRecord;

/** The tissue's motion as big-endian bytes, exact to the last bit. Whatever holds them has the checksum. */
public final class MotionEncoding {
    private static final int MOST_NODES = 256;

    private MotionEncoding() {}

    public static void write(DataOutputStream out, MotionRecord record) throws IOException {
        out.writeInt(record.doubts().size());
        for (Doubt doubt : record.doubts().stream().sorted().toList()) {
            out.writeUTF(doubt.name());
        }
        out.writeInt(record.firstFrame());
        out.writeInt(record.match().length);
        writeFloats(out, record.match());
        for (boolean rejected : record.rejected()) {
            out.writeBoolean(rejected);
        }
        TissueMotion motion = record.motion();
        out.writeBoolean(motion.isStill());
        if (motion.isStill()) {
            return;
        }
        ShiftGrid grid = motion.grid();
        for (double length : new double[] {grid.left(), grid.top(), grid.cellWidth(), grid.cellHeight()}) {
            out.writeDouble(length);
        }
        out.writeInt(grid.columns());
        out.writeInt(grid.rows());
        for (int frame = record.firstFrame(); frame <= record.lastFrame(); frame++) {
            // A block that is only displaced as a whole has one field for all its frames.
            boolean changed =
                    frame == record.firstFrame() || !Arrays.equals(motion.field(frame), motion.field(frame - 1));
            out.writeBoolean(changed);
            if (changed) {
                writeFloats(out, motion.field(frame));
            }
        }
    }

    /** Reads exactly the bytes that {@link #write} wrote. Memory grows only as they arrive. */
    public static MotionRecord read(DataInputStream in) throws IOException {
        try {
            Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
            for (int left = in.readInt(); left > 0; left--) {
                doubts.add(Doubt.valueOf(in.readUTF()));
            }
            int first = in.readInt();
            int count = in.readInt();
            require(first >= 0 && count >= 0 && count <= (Integer.MAX_VALUE - first) / Float.BYTES);
            float[] match = readFloats(in, count);
            boolean[] rejected = new boolean[count];
            for (int i = 0; i < count; i++) {
                rejected[i] = in.readBoolean();
            }
            TissueMotion motion = in.readBoolean() ? TissueMotion.NONE : readMotion(in, first, count);
            return new MotionRecord(first, match, rejected, motion, doubts);
        } catch (IllegalArgumentException impossible) {
            throw damaged();
        }
    }

    private static TissueMotion readMotion(DataInputStream in, int first, int count) throws IOException {
        ShiftGrid grid = new ShiftGrid(
                in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble(), in.readInt(), in.readInt());
        require(grid.columns() <= MOST_NODES && grid.rows() <= MOST_NODES);
        List<float[]> fields = new ArrayList<>();
        for (int frame = 0; frame < count; frame++) {
            boolean changed = in.readBoolean();
            require(changed || frame > 0);
            fields.add(changed ? readFloats(in, grid.size()) : fields.get(frame - 1));
        }
        return new TissueMotion(grid, first, fields);
    }

    private static void writeFloats(DataOutputStream out, float[] values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
        bytes.asFloatBuffer().put(values);
        out.write(bytes.array());
    }

    private static float[] readFloats(DataInputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(Float.BYTES * count);
        if (bytes.length < Float.BYTES * count) {
            throw new EOFException();
        }
        float[] values = new float[count];
        ByteBuffer.wrap(bytes).asFloatBuffer().get(values);
        return values;
    }

    private static void require(boolean sound) throws Refusal {
        if (!sound) {
            throw damaged();
        }
    }

    private static Refusal damaged() {
        return new Refusal("its record of the tissue's motion is damaged");
    }
}
