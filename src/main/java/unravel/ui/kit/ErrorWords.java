package unravel.ui.kit;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import unravel.support.InputException;

/** Words for whatever went wrong. */
public final class ErrorWords {
    private ErrorWords() {}

    public static String sentence(Throwable failure) {
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return sentence(failure.getCause());
        }
        if (failure instanceof InputException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof CancellationException) {
            return "Stopped.";
        }
        if (failure instanceof OutOfMemoryError) {
            return "There is not enough memory for this. Choose a smaller region or fewer frames, "
                    + "close other programs, or use a machine with more memory.";
        }
        System.getLogger("unravel").log(System.Logger.Level.ERROR, "A fault in Unravel", failure);
        return "This is a fault in Unravel, not in your data: " + failure;
    }
}
