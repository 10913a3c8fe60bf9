package unravel.pipeline;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Short digests that tell whether work done earlier still applies. */
final class Fingerprint {
    private static final int SAMPLES = 4;
    private static final int SAMPLE_BYTES = 1 << 14;

    private Fingerprint() {}

    static String of(String text) {
        MessageDigest digest = digest();
        add(digest, text);
        return hex(digest);
    }

    /**
     * Of a file's name, size, time of change and a few samples, as reading a whole acquisition would take minutes; of
     * a folder, the names, sizes and times of its files. It survives a move. All unreadable files of one name agree.
     */
    static String ofStack(Path stack) {
        MessageDigest digest = digest();
        add(digest, String.valueOf(stack.toAbsolutePath().normalize().getFileName()));
        try {
            if (Files.isDirectory(stack)) {
                addFolder(digest, stack);
            } else if (Files.isRegularFile(stack)) {
                add(digest, sizeAndTime(stack));
                addSamples(digest, stack);
            }
        } catch (IOException unreadable) {
            add(digest, "unreadable");
        }
        return hex(digest);
    }

    private static void addFolder(MessageDigest digest, Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path file : entries.filter(Fingerprint::mayBeFrame).sorted().toList()) {
                add(digest, file.getFileName() + " " + sizeAndTime(file));
            }
        }
    }

    /** Results may be written into the very folder that holds the images. */
    private static boolean mayBeFrame(Path file) {
        String name = String.valueOf(file.getFileName());
        return Files.isRegularFile(file) && name.matches("[^.].*") && name.matches(".*\\d.*");
    }

    private static void addSamples(MessageDigest digest, Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            long room = Math.max(0, channel.size() - SAMPLE_BYTES);
            for (int sample = 0; sample < SAMPLES; sample++) {
                ByteBuffer bytes = ByteBuffer.allocate(SAMPLE_BYTES);
                channel.position(room * sample / (SAMPLES - 1));
                int read = 0;
                while (bytes.hasRemaining() && read >= 0) {
                    read = channel.read(bytes);
                }
                digest.update(bytes.flip());
            }
        }
    }

    private static String sizeAndTime(Path file) throws IOException {
        return Files.size(file) + " " + Files.getLastModifiedTime(file).toMillis();
    }

    private static void add(MessageDigest digest, String text) {
        digest.update((text + "\n").getBytes(StandardCharsets.UTF_8));
    }

    private static String hex(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest(), 0, 10);
    }

    private static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java has SHA-256.", impossible);
        }
    }
}
