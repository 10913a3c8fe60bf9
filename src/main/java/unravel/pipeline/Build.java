package unravel.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;

/** Tells builds of Unravel apart by their code, since two that share a version number may give different tracks. */
final class Build {
    /** Computed once: if the jar is replaced during a run, this still describes the code that is running. */
    static final String PRINT = printOf(location());

    private Build() {}

    /** A digest of the classes in a jar or a folder. It is the same for both, and ignores dates and resources. */
    static String printOf(Path code) {
        SortedMap<String, Long> checksums = new TreeMap<>();
        try {
            if (Files.isDirectory(code)) {
                addFolder(code, checksums);
            } else {
                addJar(code, checksums);
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return Digest.of(checksums.toString());
    }

    /** A jar's directory already lists the checksums, so no class is read. */
    private static void addJar(Path jar, SortedMap<String, Long> checksums) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            zip.stream()
                    .filter(entry -> isOurs(entry.getName()))
                    .forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
        }
    }

    private static void addFolder(Path folder, SortedMap<String, Long> checksums) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toList()) {
                String name = folder.relativize(file).toString().replace('\\', '/');
                if (isOurs(name)) {
                    CRC32 checksum = new CRC32();
                    checksum.update(Files.readAllBytes(file));
                    checksums.put(name, checksum.getValue());
                }
            }
        }
    }

    private static boolean isOurs(String name) {
        return name.startsWith("unravel/") && name.endsWith(".class");
    }

    private static Path location() {
        try {
            return Path.of(Build.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException impossible) {
            throw new IllegalStateException("The class path holds a malformed address.", impossible);
        }
    }
}
