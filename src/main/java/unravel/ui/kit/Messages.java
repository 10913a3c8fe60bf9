package unravel.ui.kit;

import java.util.List;
import java.util.Optional;

/** Tells and asks the user things, on the JavaFX thread. Tests replace the dialogs. */
public interface Messages {
    /** A passing line in the status bar, such as where a file was written. */
    void note(String sentence);

    /** A dialog that says what could not be done, and why. */
    void error(String heading, String sentence);

    /** Waits for one of the answers, of which the first is the default; empty when the user cancels. */
    Optional<String> ask(String heading, String sentence, List<String> answers);

    /** Shows an input fault's own sentence, gives advice when memory ran out, and owns up to anything else. */
    default void failure(String heading, Throwable cause) {
        error(heading, ErrorWords.sentence(cause));
    }
}
