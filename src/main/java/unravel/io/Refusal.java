package unravel.io;

import java.io.IOException;

/** Why a file's content cannot be used, as a clause that follows "Cannot read FILE: ". */
final class Refusal extends IOException {
    private static final long serialVersionUID = 1L;

    private final String clause;

    Refusal(String clause) {
        super(clause);
        this.clause = clause;
    }

    Refusal(String clause, Throwable cause) {
        super(clause, cause);
        this.clause = clause;
    }

    static Refusal damaged(String detail) {
        return new Refusal("it is damaged (" + detail + ")");
    }

    String clause() {
        return clause;
    }
}
