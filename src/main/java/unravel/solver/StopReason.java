package unravel.solver;

/** Why a run ended. */
public enum StopReason {
    CERTIFICATE("No further track would explain the frames better."),
    ROUND_LIMIT("The limit on rounds was reached; more tracks may remain."),
    STOPPED("Stopped on request; the tracks so far are kept.");

    private final String sentence;

    StopReason(String sentence) {
        this.sentence = sentence;
    }

    public String sentence() {
        return sentence;
    }
}
