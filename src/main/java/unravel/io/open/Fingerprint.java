package unravel.io.open;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.FileBytes;
import unravel.io.bytes.FileErrors;

/** A quick digest of a stack, from samples. Project files store it, so it must never change. */
public final class Fingerprint {
    private static final int SAMPLES = 16;
    private static final int SAMPLE_BYTES = 4096;

    private Fingerprint() {}

    public static String of(Path path) {
        try {
            CRC32 digest = new CRC32();
            long size = Files.isDirectory(path) ? sampleFolder(path, digest) : sampleFile(path, digest);
            return size + "-" + Long.toHexString(digest.getValue());
        } catch (IOException failure) {
            throw FileErrors.reading(path, failure);
        }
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
