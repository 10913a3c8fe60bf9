package unravel.io.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * The checksum, size and name of each file of a {@link FileSet}. Its lines are compared and never parsed, so a damaged
 * or missing manifest can only make a file count as someone else's.
 */
record Manifest(List<String> lines) {
    private static final int MOST_BYTES = 1 << 16;

    static Manifest of(List<Path> files) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Path file : files) {
            lines.add(checksum(file) + sizeAndName(file));
        }
        return new Manifest(lines);
    }

    static Manifest read(Path file) {
        if (!Files.isRegularFile(file)) {
            return new Manifest(List.of());
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new Manifest(new String(in.readNBytes(MOST_BYTES), StandardCharsets.UTF_8)
                    .lines()
                    .toList());
        } catch (IOException unreadable) {
            return new Manifest(List.of());
        }
    }

    void write(Path file) throws IOException {
        Files.writeString(file, String.join("\n", lines) + "\n");
    }

    boolean lists(Path file) {
        try {
            String ending = sizeAndName(file);
            // The size comes first, to spare reading a large file that is plainly another.
            return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                    && lines.stream().anyMatch(line -> line.endsWith(ending))
                    && lines.contains(checksum(file) + ending);
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static String sizeAndName(Path file) throws IOException {
        return " " + Files.size(file) + " " + file.getFileName();
    }

    private static String checksum(Path file) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            in.transferTo(OutputStream.nullOutputStream());
            return Long.toHexString(in.getChecksum().getValue());
        }
    }
}
