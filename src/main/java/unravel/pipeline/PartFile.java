package unravel.pipeline;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import unravel.curve.Track;
import unravel.io.AtomicFile;
import unravel.preprocess.Estimates;
import unravel.solver.StopReason;
import unravel.support.InputException;

/** A finished part on disk, bit for bit: a signature, a version, big-endian fields, and a checksum of them all. */
final class PartFile {
    private static final long SIGNATURE = 0x554E_5256_5041_5254L; // "UNRVPART"
    private static final int VERSION = 1;

    private PartFile() {}

    static void write(Path file, BlockResult result) {
        AtomicFile.write(file, stream -> {
            CRC32 checksum = new CRC32();
            DataOutputStream out =
                    new DataOutputStream(new BufferedOutputStream(new CheckedOutputStream(stream, checksum)));
            out.writeLong(SIGNATURE);
            out.writeInt(VERSION);
            out.writeUTF(result.stopReason().name());
            out.writeInt(result.rounds());
            out.writeDouble(result.energy());
            write(out, result.estimates());
            out.writeInt(result.tracks().size());
            for (Track track : result.tracks()) {
                write(out, track);
            }
            out.flush();
            out.writeLong(checksum.getValue());
            out.flush();
        });
    }

    static BlockResult read(Path file) {
        CRC32 checksum = new CRC32();
        try (DataInputStream in = new DataInputStream(
                new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), checksum))) {
            if (in.readLong() != SIGNATURE) {
                throw new IOException("not a part");
            }
            if (in.readInt() > VERSION) {
                throw new InputException(file + " was written by a newer version of Unravel.");
            }
            StopReason reason = StopReason.valueOf(in.readUTF());
            int rounds = in.readInt();
            double energy = in.readDouble();
            Estimates estimates = readEstimates(in);
            List<Track> tracks = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                tracks.add(readTrack(in));
            }
            if (checksum.getValue() != in.readLong()) {
                throw new IOException("wrong checksum");
            }
            return new BlockResult(List.copyOf(tracks), estimates, reason, rounds, energy);
        } catch (IOException | IllegalArgumentException damage) {
            throw new InputException(file + " is missing or damaged; run its shard again.", damage);
        }
    }

    private static void write(DataOutputStream out, Estimates estimates) throws IOException {
        out.writeDouble(estimates.psfSigmaX());
        out.writeDouble(estimates.psfSigmaY());
        out.writeDouble(estimates.psfGrowth());
        out.writeDouble(estimates.noise());
        out.writeDouble(estimates.background());
        out.writeDouble(estimates.peak());
        out.writeDouble(estimates.maxSpeed());
        write(out, estimates.typicalBubble());
    }

    private static Estimates readEstimates(DataInputStream in) throws IOException {
        return new Estimates(
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                readFloats(in));
    }

    private static void write(DataOutputStream out, Track track) throws IOException {
        out.writeInt(track.id());
        out.writeInt(track.firstFrame());
        for (float[] values : List.of(track.x(), track.y(), track.theta(), track.vx(), track.vy())) {
            write(out, values);
        }
        ByteBuffer amplitudes = ByteBuffer.allocate(Double.BYTES * track.amplitude().length);
        amplitudes.asDoubleBuffer().put(track.amplitude());
        out.writeInt(amplitudes.capacity());
        out.write(amplitudes.array());
        out.writeDouble(track.confidence());
        write(out, track.controlPoints());
    }

    private static Track readTrack(DataInputStream in) throws IOException {
        return new Track(
                in.readInt(),
                0,
                in.readInt(),
                readFloats(in),
                readFloats(in),
                readFloats(in),
                readFloats(in),
                readFloats(in),
                readDoubles(in),
                in.readDouble(),
                readFloats(in));
    }

    private static void write(DataOutputStream out, float[] values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
        bytes.asFloatBuffer().put(values);
        out.writeInt(bytes.capacity());
        out.write(bytes.array());
    }

    private static float[] readFloats(DataInputStream in) throws IOException {
        ByteBuffer bytes = readBytes(in);
        float[] values = new float[bytes.capacity() / Float.BYTES];
        bytes.asFloatBuffer().get(values);
        return values;
    }

    private static double[] readDoubles(DataInputStream in) throws IOException {
        ByteBuffer bytes = readBytes(in);
        double[] values = new double[bytes.capacity() / Double.BYTES];
        bytes.asDoubleBuffer().get(values);
        return values;
    }

    /** Memory grows with what is really there, not with what a damaged length claims. */
    private static ByteBuffer readBytes(DataInputStream in) throws IOException {
        int length = in.readInt();
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes);
    }
}
