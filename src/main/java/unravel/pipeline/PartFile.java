package unravel.pipeline;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;
import unravel.curve.Track;
import unravel.imaging.UsedPixels;
import unravel.io.bytes.AtomicFile;
import unravel.io.project.MotionEncoding;
import unravel.io.project.TrackEncoding;
import unravel.motion.MotionRecord;
import unravel.pipeline.block.BlockResult;
import unravel.preprocess.Estimates;
import unravel.solver.StopReason;
import unravel.support.InputException;
import unravel.support.Notice;

/** A finished part on disk, bit for bit: a signature, a version, big-endian fields, and a checksum of them all. */
final class PartFile {
    private static final long SIGNATURE = 0x554E_5256_5041_5254L; // "UNRVPART"
    private static final int VERSION = 2;

    /** With a digest of the input that the still frame was made from; empty when the part used none. */
    record Stored(BlockResult result, String anchorPrint) {}

    private PartFile() {}

    static void write(Path file, BlockResult result, String anchorPrint) {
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
            TrackEncoding.write(out, result.tracks());
            MotionEncoding.write(out, result.motion());
            out.writeInt(result.anchorBlock());
            out.writeUTF(anchorPrint);
            out.writeInt(result.notices().size());
            for (Notice notice : result.notices()) {
                out.writeUTF(notice.kind().name());
                out.writeUTF(notice.text());
            }
            write(out, result.used());
            out.flush();
            out.writeLong(checksum.getValue());
            out.flush();
        });
    }

    static Stored read(Path file) {
        CRC32 checksum = new CRC32();
        try (DataInputStream in = new DataInputStream(
                new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), checksum))) {
            if (in.readLong() != SIGNATURE) {
                throw new IOException("not a part");
            }
            int version = in.readInt();
            if (version > VERSION) {
                throw new InputException(file + " was written by a newer version of Unravel.");
            }
            StopReason reason = StopReason.valueOf(in.readUTF());
            int rounds = in.readInt();
            double energy = in.readDouble();
            Estimates estimates = readEstimates(in);
            List<Track> tracks = TrackEncoding.read(in);
            MotionRecord motion = version < 2 ? MotionRecord.NONE : MotionEncoding.read(in);
            int anchorBlock = version < 2 ? BlockResult.UNANCHORED : in.readInt();
            String anchorPrint = version < 2 ? "" : in.readUTF();
            List<Notice> notices = new ArrayList<>();
            for (int left = version < 2 ? 0 : in.readInt(); left > 0; left--) {
                notices.add(new Notice(Notice.Kind.valueOf(in.readUTF()), in.readUTF()));
            }
            List<Integer> used = new ArrayList<>();
            for (int left = version < 2 ? 0 : in.readInt(); left > 0; left--) {
                used.add(in.readInt());
            }
            if (checksum.getValue() != in.readLong()) {
                throw new IOException("wrong checksum");
            }
            return new Stored(
                    new BlockResult(
                            List.copyOf(tracks),
                            estimates,
                            reason,
                            rounds,
                            energy,
                            motion,
                            anchorBlock,
                            List.copyOf(notices),
                            used.isEmpty() ? null : UsedPixels.decoded(used)),
                    anchorPrint);
        } catch (IOException | IllegalArgumentException damage) {
            throw new InputException(file + " is missing or damaged; run its shard again.", damage);
        }
    }

    private static void write(DataOutputStream out, @Nullable UsedPixels used) throws IOException {
        List<Integer> numbers = used == null ? List.of() : used.encoded();
        out.writeInt(numbers.size());
        for (int number : numbers) {
            out.writeInt(number);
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

    private static void write(DataOutputStream out, float[] values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
        bytes.asFloatBuffer().put(values);
        out.writeInt(bytes.capacity());
        out.write(bytes.array());
    }

    /** Memory grows with what is really there, not with what a damaged length claims. */
    private static float[] readFloats(DataInputStream in) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(in.readInt()));
        float[] values = new float[bytes.capacity() / Float.BYTES];
        bytes.asFloatBuffer().get(values);
        return values;
    }
}
