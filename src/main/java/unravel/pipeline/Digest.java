package unravel.pipeline;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Stream;
import unravel.io.project.StackReference.StackFile;

/** Short digests that tell whether work done earlier still applies. */
final class Digest {
    private Digest() {}

    static String of(String text) {
        MessageDigest digest = digest();
        add(digest, text);
        return hex(digest);
    }

    /**
     * A digest of a stack's name, times of change and samples of its content, since reading a whole acquisition would
     * take minutes. Moving the stack does not change it.
     */
    static String of(StackFile stack) {
        MessageDigest digest = digest();
        add(digest, stack.path().getFileName() + " " + stack.fingerprint());
        try (Stream<Path> files =
                Files.isDirectory(stack.path()) ? Files.list(stack.path()) : Stream.of(stack.path())) {
            for (Path file : files.filter(file -> file.equals(stack.path()) || mayBeFrame(file))
                    .sorted()
                    .toList()) {
                add(
                        digest,
                        file.getFileName() + " "
                                + Files.getLastModifiedTime(file).toMillis());
            }
        } catch (IOException unreadable) {
            add(digest, "unreadable");
        }
        return hex(digest);
    }

    /** Frames are numbered pictures; a log that grows beside them must not count as a change. */
    private static boolean mayBeFrame(Path file) {
        return String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.(tiff?|btf|tf8|png|jpe?g|bmp)");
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
