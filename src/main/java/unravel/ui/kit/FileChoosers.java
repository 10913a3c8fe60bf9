package unravel.ui.kit;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Asks the user for a file; each answer is empty when they cancel. Tests replace the system's choosers. */
public interface FileChoosers {
    /** A line of the chooser's list of types. Endings come without their dot, the preferred one first. */
    record Kind(String description, List<String> endings) {
        public Kind(String description, String... endings) {
            this(description, List.of(endings));
        }
    }

    Optional<Path> open(String title, Kind kind);

    Optional<Path> folder(String title);

    /** The answer has one of the kind's endings, and the user has agreed to replace a file of that name. */
    Optional<Path> save(String title, String suggestedName, Kind kind);
}
