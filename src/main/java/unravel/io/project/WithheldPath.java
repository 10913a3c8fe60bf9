package unravel.io.project;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import unravel.io.dicom.PatientDetails;

/** Finds the files that a stored path may mean, when a patient's details were withheld from it. */
final class WithheldPath {
    private static final int MOST_MATCHES = 10_000;

    private WithheldPath() {}

    /** The path itself, if nothing was withheld from it. It must be absolute. */
    static List<Path> matches(Path path) {
        Path parent = path.getParent();
        if (parent == null || !path.toString().contains(PatientDetails.WITHHELD)) {
            return List.of(path);
        }
        String name = String.valueOf(path.getFileName());
        List<Path> found = new ArrayList<>();
        for (Path folder : matches(parent)) {
            if (!name.contains(PatientDetails.WITHHELD)) {
                found.addAll(Files.exists(folder.resolve(name)) ? List.of(folder.resolve(name)) : List.of());
            } else if (found.size() < MOST_MATCHES) {
                found.addAll(entriesLike(name, folder));
            }
        }
        return found;
    }

    private static List<Path> entriesLike(String name, Path folder) {
        // Atomic groups keep a name with many blanks from taking exponential time.
        String[] parts = name.split(Pattern.quote(PatientDetails.WITHHELD), -1);
        Pattern like = Pattern.compile(Pattern.quote(parts[0])
                + Arrays.stream(parts, 1, parts.length - 1)
                        .map(part -> "(?>.+?" + Pattern.quote(part) + ")")
                        .collect(Collectors.joining())
                + ".+" + Pattern.quote(parts[parts.length - 1]));
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry ->
                            like.matcher(String.valueOf(entry.getFileName())).matches())
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException unlistable) {
            return List.of();
        }
    }
}
