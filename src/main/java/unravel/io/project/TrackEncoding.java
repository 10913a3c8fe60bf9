package unravel.io.project;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import unravel.curve.Track;
import unravel.io.bytes.Refusal;

/**
 * Tracks as bytes, exact to the last bit. Each series of samples is stored as the second differences of its bit
 * patterns, in as few bytes as each needs, which is short for smooth curves. Whole tracks are gathered into packets,
 * each with its length and checksum, and an empty packet ends them. Since version 2, each track says whether its
 * still course follows.
 */
public final class TrackEncoding {
    private static final int VERSION = 2;
    private static final int PACKET = 1 << 16;
    private static final int LONGEST_NUMBER = 10;

    private byte[] bytes;
    private int at;

    private TrackEncoding(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Leaves the stream open. */
    public static void write(OutputStream stream, List<Track> tracks) throws IOException {
        DataOutputStream out = new DataOutputStream(stream);
        out.writeInt(VERSION);
        TrackEncoding packet = new TrackEncoding(new byte[2 * PACKET]);
        for (Track track : tracks) {
            packet.put(track);
            if (packet.at >= PACKET) {
                packet.send(out);
            }
        }
        if (packet.at > 0) {
            packet.send(out);
        }
        out.writeInt(0);
        out.writeInt(tracks.size());
    }

    /**
     * Reads exactly the bytes that {@link #write} wrote.
     *
     * @throws IOException also when they are damaged, cut short or of a newer version
     */
    public static List<Track> read(InputStream stream) throws IOException {
        DataInputStream in = new DataInputStream(stream);
        int version = in.readInt();
        if (version < 1 || version > VERSION) {
            throw new Refusal("its tracks are damaged, or were saved by a newer Unravel");
        }
        List<Track> tracks = new ArrayList<>();
        for (int length = in.readInt(); length != 0; length = in.readInt()) {
            int checksum = in.readInt();
            // This allocates only as the bytes arrive, so a false length costs nothing.
            TrackEncoding packet = new TrackEncoding(in.readNBytes(Math.max(0, length)));
            if (packet.bytes.length < length) {
                throw new EOFException();
            }
            require(length > 0 && packet.checksum(length) == checksum);
            while (packet.at < length) {
                Track seen = packet.takeTrack();
                tracks.add(version == 1 ? seen : packet.takeStill(seen));
            }
        }
        require(in.readInt() == tracks.size());
        return tracks;
    }

    private void send(DataOutputStream out) throws IOException {
        out.writeInt(at);
        out.writeInt(checksum(at));
        out.write(bytes, 0, at);
        at = 0;
    }

    private int checksum(int length) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes, 0, length);
        return (int) checksum.getValue();
    }

    private void put(Track track) {
        int room = Math.toIntExact(LONGEST_NUMBER * (7 + 10L * track.frameCount() + 2L * track.controlPoints().length));
        if (bytes.length - at < room) {
            bytes = Arrays.copyOf(bytes, at + room);
        }
        put(track.id());
        put(track.block());
        put(track.firstFrame());
        put(track.frameCount());
        put(track.controlPoints().length);
        put(Double.doubleToRawLongBits(track.confidence()));
        for (float[] series : List.of(track.x(), track.y(), track.theta(), track.vx(), track.vy())) {
            put(series, 1);
        }
        put(track.controlPoints(), 3);
        long previous = 0;
        long slope = 0;
        for (double amplitude : track.amplitude()) {
            long bits = Double.doubleToRawLongBits(amplitude);
            put(bits - previous - slope);
            slope = previous == 0 ? 0 : bits - previous;
            previous = bits;
        }
        Track.Course still = track.still();
        put(still == null ? 0 : 1);
        if (still != null) {
            for (float[] series : List.of(still.x(), still.y(), still.vx(), still.vy())) {
                put(series, 1);
            }
            put(still.controlPoints(), 3);
        }
    }

    private Track takeStill(Track seen) throws Refusal {
        long follows = take();
        require(follows == 0 || follows == 1);
        if (follows == 0) {
            return seen;
        }
        int count = seen.frameCount();
        return seen.withStill(new Track.Course(
                takeFloats(count, 1),
                takeFloats(count, 1),
                takeFloats(count, 1),
                takeFloats(count, 1),
                takeFloats(seen.controlPoints().length, 3)));
    }

    private Track takeTrack() throws Refusal {
        int id = (int) take();
        int block = (int) take();
        long firstFrame = take();
        long count = take();
        long points = take();
        double confidence = Double.longBitsToDouble(take());
        require(count >= 1 && count <= bytes.length && points >= 0 && points <= bytes.length && points % 3 == 0);
        require(block >= 0 && firstFrame >= 0 && firstFrame <= Integer.MAX_VALUE - count);
        float[][] series = new float[5][];
        for (int i = 0; i < series.length; i++) {
            series[i] = takeFloats((int) count, 1);
        }
        float[] controlPoints = takeFloats((int) points, 3);
        double[] amplitude = new double[(int) count];
        long previous = 0;
        long slope = 0;
        for (int i = 0; i < amplitude.length; i++) {
            long bits = take() + previous + slope;
            amplitude[i] = Double.longBitsToDouble(bits);
            slope = previous == 0 ? 0 : bits - previous;
            previous = bits;
        }
        return new Track(
                id,
                block,
                (int) firstFrame,
                series[0],
                series[1],
                series[2],
                series[3],
                series[4],
                amplitude,
                confidence,
                controlPoints);
    }

    private void put(float[] values, int interleaved) {
        for (int start = 0; start < interleaved; start++) {
            int previous = 0;
            int slope = 0;
            for (int i = start; i < values.length; i += interleaved) {
                int bits = Float.floatToRawIntBits(values[i]);
                int surprise = bits - previous - slope;
                put(surprise);
                slope = previous == 0 ? 0 : bits - previous;
                previous = bits;
            }
        }
    }

    private float[] takeFloats(int count, int interleaved) throws Refusal {
        float[] values = new float[count];
        for (int start = 0; start < interleaved; start++) {
            int previous = 0;
            int slope = 0;
            for (int i = start; i < count; i += interleaved) {
                int bits = (int) take() + previous + slope;
                values[i] = Float.intBitsToFloat(bits);
                slope = previous == 0 ? 0 : bits - previous;
                previous = bits;
            }
        }
        return values;
    }

    /** Zigzag, then seven bits to a byte. */
    private void put(long value) {
        long rest = (value << 1) ^ (value >> 63);
        while ((rest & ~0x7fL) != 0) {
            bytes[at++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[at++] = (byte) rest;
    }

    private long take() throws Refusal {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            require(at < bytes.length && shift < Long.SIZE);
            byte next = bytes[at++];
            value |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return (value >>> 1) ^ -(value & 1);
            }
        }
    }

    private static void require(boolean sound) throws Refusal {
        if (!sound) {
            throw new Refusal("its tracks are damaged");
        }
    }
}
