package unravel.support;

import org.jspecify.annotations.Nullable;

/** A fault in what the user gave us. Its message is a plain sentence, shown as it is. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String sentence) {
        super(sentence);
    }

    public InputException(String sentence, @Nullable Throwable cause) {
        super(sentence, cause);
    }

    /** Refuses zero, negative and non-finite values; a value that was not given passes. */
    public static void requirePositive(String subject, @Nullable Double value) {
        if (value != null && !(value > 0 && Double.isFinite(value))) {
            throw new InputException(subject + " must be a positive number, not " + value + ".");
        }
    }
}
