package unravel.io.bytes;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import unravel.support.InputException;

/** Writes a file whole or not at all. Every failure of the disk becomes an {@link InputException}. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Writes a file's bytes. The stream is buffered, and may be closed or left open. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The folder must exist. A file that is replaced keeps its permissions, and a link is followed. */
    public static void write(Path file, Content content) {
        try {
            replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
        } catch (IOException failure) {
            throw FileErrors.writing(file, failure);
        } catch (UncheckedIOException failure) {
            throw FileErrors.writing(file, failure.getCause());
        }
    }

    /** As UTF-8. */
    public static void writeText(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Makes a folder for results, with its parents, and refuses one that cannot be written to. */
    public static void createFolder(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException("Cannot write to " + folder + ": it is a file, not a folder.");
        }
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.delete(Files.createFile(folder.resolve(draftName())));
        } catch (IOException failure) {
            throw FileErrors.writing(folder, failure);
        }
    }

    /** A file that does not exist passes. */
    static void requireReplaceable(Path file) throws IOException {
        if (!Files.exists(file)) {
            return;
        }
        if (!Files.isRegularFile(file)) {
            throw new IOException(Files.isDirectory(file) ? "It is a folder" : "It is not an ordinary file");
        }
        if (!Files.isWritable(file)) {
            throw new AccessDeniedException(file.toString());
        }
    }

    static void copyPermissions(Path from, Path to) throws IOException {
        if (Files.getFileAttributeView(from, PosixFileAttributeView.class) != null) {
            var permissions = Files.getPosixFilePermissions(from);
            if (!permissions.equals(Files.getPosixFilePermissions(to))) {
                Files.setPosixFilePermissions(to, permissions);
            }
        }
    }

    private static void replace(Path file, Content content) throws IOException {
        requireReplaceable(file);
        // Not Files.createTempFile, whose files only their owner can read.
        Path draft = Files.createFile(file.resolveSibling(draftName()));
        try {
            try (OutputStream out = new BufferedOutputStream(
                    Channels.newOutputStream(FileChannel.open(draft, StandardOpenOption.WRITE)), 1 << 16)) {
                content.writeTo(out);
            }
            try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                written.force(false);
            }
            if (Files.exists(file)) {
                copyPermissions(file, draft);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static String draftName() {
        return ".unravel-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part";
    }
}
