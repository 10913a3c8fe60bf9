package unravel.io.bytes;

import java.io.IOException;

/** Why a file's content cannot be used, as a clause that follows "Cannot read FILE: ". */
public final class Refusal extends IOException {
    private static final long serialVersionUID = 1L;

    private final String clause;

    public Refusal(String clause) {
        super(clause);
        this.clause = clause;
    }

    public Refusal(String clause, Throwable cause) {
        super(clause, cause);
        this.clause = clause;
    }

    public static Refusal damaged(String detail) {
        return new Refusal("it is damaged (" + detail + ")");
    }

    String clause() {
        return clause;
    }
}
