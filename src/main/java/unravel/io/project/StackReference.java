package unravel.io.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import unravel.io.ReadOptions;
import unravel.io.dicom.PatientDetails;
import unravel.io.open.Fingerprint;
import unravel.support.InputException;

/** Where a project's frames come from. */
public sealed interface StackReference {

    /** One stack, or the block files of an acquisition. It fingerprints them now. */
    static OnDisk of(List<Path> paths, ReadOptions options) {
        return new OnDisk(paths.stream().map(StackFile::of).toList(), options);
    }

    /** A built-in example, by its key. */
    record BuiltIn(String key) implements StackReference {}

    /** Files or folders of images, one for each block. */
    record OnDisk(List<StackFile> files, ReadOptions options) implements StackReference {
        public OnDisk {
            files = List.copyOf(files);
            if (files.isEmpty()) {
                throw new IllegalArgumentException("A reference needs a file");
            }
        }

        /** A text that may repeat one of the paths, without any patient's details. */
        public String withheldFrom(String text) {
            return files.stream()
                    .map(StackFile::patient)
                    .reduce(PatientDetails.NONE, PatientDetails::and)
                    .withheldFrom(text);
        }

        /**
         * The same reference after a move, given one of its files or the folder that holds them.
         *
         * @return empty when none of the files is there with the content it had
         */
        public Optional<OnDisk> movedTo(Path place) {
            Path absolute = place.toAbsolutePath().normalize();
            List<StackFile> moved = new ArrayList<>();
            boolean found = false;
            for (StackFile file : files) {
                Optional<StackFile> there = file.near(absolute, files.size() == 1);
                found |= there.isPresent();
                moved.add(there.orElse(file));
            }
            return found ? Optional.of(new OnDisk(moved, options)) : Optional.empty();
        }
    }

    /**
     * A file or a folder of frames.
     *
     * @param fingerprint a digest of the size and of samples of the content, which copying and renaming leave the same
     * @param patient what must be withheld wherever the path is written down
     */
    record StackFile(Path path, String fingerprint, PatientDetails patient) {

        /** A file that cannot be read gets a fingerprint that matches nothing. */
        public static StackFile of(Path path) {
            return expectedAt(path.toAbsolutePath().normalize(), fingerprintOrBlank(path));
        }

        static StackFile expectedAt(Path path, String fingerprint) {
            return new StackFile(path, fingerprint, PatientDetails.of(path));
        }

        /** The file's name, as it may be shown and stored. */
        public String name() {
            return patient.withheldFrom(String.valueOf(Objects.requireNonNullElse(path.getFileName(), path)));
        }

        /** Whether the path now holds what it held when the fingerprint was taken. */
        public boolean isIntact() {
            return Fingerprint.matches(fingerprint, fingerprintOrBlank(path));
        }

        private Optional<StackFile> near(Path place, boolean mayBeRenamed) {
            List<Path> candidates = new ArrayList<>();
            if (mayBeRenamed) {
                candidates.add(place);
            }
            Path name = path.getFileName();
            if (name != null) {
                candidates.add(Files.isDirectory(place) ? place.resolve(name) : place.resolveSibling(name));
            }
            return candidates.stream()
                    .flatMap(candidate -> intactAt(candidate, fingerprint).stream())
                    .findFirst();
        }

        /** The file with that content, at a path from which a patient's details may have been withheld. */
        static Optional<StackFile> intactAt(Path path, String fingerprint) {
            return WithheldPath.matches(path).stream()
                    .filter(match -> new StackFile(match, fingerprint, PatientDetails.NONE).isIntact())
                    .findFirst()
                    .map(match -> expectedAt(match, fingerprint));
        }

        private static String fingerprintOrBlank(Path path) {
            try {
                return Fingerprint.of(path);
            } catch (InputException unreadable) {
                return "";
            }
        }
    }
}
