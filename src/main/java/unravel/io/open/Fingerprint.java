package unravel.io.open;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.FileBytes;
import unravel.io.bytes.FileErrors;
import unravel.io.tiff.OmeFiles;

/** A quick digest of a stack, from samples. Project files store it, so its first part must never change. */
public final class Fingerprint {
    private static final int SAMPLES = 16;
    private static final int SAMPLE_BYTES = 4096;

    private static final String OTHER_FILES = "+";

    private Fingerprint() {}

    /** The first release knew only one file of a split recording, and its fingerprints still match by that. */
    public static boolean matches(String stored, String present) {
        return !stored.isEmpty() && (present.equals(stored) || present.startsWith(stored + OTHER_FILES));
    }

    public static String of(Path path) {
        try {
            CRC32 digest = new CRC32();
            long size = Files.isDirectory(path) ? sampleFolder(path, digest) : sampleFile(path, digest);
            return size + "-" + Long.toHexString(digest.getValue()) + ofOtherFiles(path);
        } catch (IOException failure) {
            throw FileErrors.reading(path, failure);
        }
    }

    private static String ofOtherFiles(Path path) throws IOException {
        CRC32 digest = new CRC32();
        long size = 0;
        for (Path other : Files.isDirectory(path) ? List.<Path>of() : OmeFiles.othersOfRecording(path)) {
            size += sampleFile(other, digest);
        }
        return size == 0 ? "" : OTHER_FILES + size + "-" + Long.toHexString(digest.getValue());
    }

    private static long sampleFolder(Path folder, CRC32 digest) throws IOException {
        List<Path> images = Folder.of(folder).frames();
        for (int i = 0; i < SAMPLES && !images.isEmpty(); i++) {
            sampleFile(images.get((images.size() - 1) * i / (SAMPLES - 1)), digest);
        }
        return images.size();
    }

    private static long sampleFile(Path file, CRC32 digest) throws IOException {
        try (Bytes bytes = FileBytes.open(file)) {
            byte[] sample = new byte[(int) Math.min(SAMPLE_BYTES, bytes.size())];
            for (int i = 0; i < SAMPLES; i++) {
                bytes.read((bytes.size() - sample.length) * i / (SAMPLES - 1), sample, 0, sample.length);
                digest.update(sample);
            }
            return bytes.size();
        }
    }
}
