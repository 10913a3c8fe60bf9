package unravel.ui.kit;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** Tells and asks the user things, on the JavaFX thread. Tests replace the dialogs. */
public interface Messages {
    /** A passing line in the status bar, such as where a file was written. */
    void note(String sentence);

    /** A dialog that says what could not be done, and why. */
    void error(String heading, String sentence);

    /** Waits for one of the answers, of which the first is the default; empty when the user cancels. */
    Optional<String> ask(String heading, String sentence, List<String> answers);

    /** Explains bad input, a lack of memory or a fault of ours in a dialog. What the user stopped gets only a note. */
    default void failure(String heading, Throwable cause) {
        if (cause instanceof CancellationException) {
            note(heading + ": stopped.");
        } else {
            error(heading, ErrorWords.sentence(cause));
        }
    }
}
