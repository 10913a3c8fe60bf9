package unravel.support;

/**
 * Something that the user should know about a stack or a result.
 *
 * @param text plain sentences: what was seen or done and, where there is one, the remedy
 */
public record Notice(Kind kind, String text) {
    /** A clean stack gets no {@code WARNING}. */
    public enum Kind {
        LEFT_OUT("Left out"),
        ASSUMED("Assumed"),
        WARNING("Warning");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    /** With its kind in front, for a terminal. */
    public String line() {
        return kind.label() + ": " + text;
    }

    public static Notice leftOut(String text) {
        return new Notice(Kind.LEFT_OUT, text);
    }

    public static Notice assumed(String text) {
        return new Notice(Kind.ASSUMED, text);
    }

    public static Notice warning(String text) {
        return new Notice(Kind.WARNING, text);
    }
}
