package unravel.cli;

import java.io.PrintWriter;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import unravel.support.InputException;

/** Exit statuses, and the words that go with a failure. */
final class Exit {
    static final int DONE = 0;
    static final int OUR_FAULT = 1;
    static final int BAD_INPUT = 2;

    private Exit() {}

    /** Says what went wrong, and returns the status for it. */
    static int report(Throwable failure, PrintWriter err) {
        if (failure instanceof ExecutionException && failure.getCause() != null) {
            return report(failure.getCause(), err);
        } else if (failure instanceof InputException) {
            err.println(failure.getMessage());
        } else if (failure instanceof ParameterException usage) {
            err.println(misuse(usage));
        } else if (failure instanceof OutOfMemoryError) {
            err.println("The " + (Runtime.getRuntime().maxMemory() >> 20) + " MB of memory that Unravel may use are "
                    + "not enough for this: allow more, as with UNRAVEL_OPTS=-Xmx16g, or take a smaller part with "
                    + "--crop or --frames.");
        } else {
            err.println("This is a fault in Unravel, not in your data. Please report it with these details:");
            failure.printStackTrace(err);
            return OUR_FAULT;
        }
        return BAD_INPUT;
    }

    private static String misuse(ParameterException usage) {
        if (usage.getCause() instanceof InputException refusal) {
            return (usage.getArgSpec() instanceof OptionSpec flag ? flag.longestName() + ": " : "")
                    + refusal.getMessage();
        }
        String hint = usage instanceof UnmatchedArgumentException unknown
                        && unknown.isUnknownOption()
                        && !unknown.getSuggestions().isEmpty()
                ? "did you mean " + String.join(" or ", unknown.getSuggestions()) + "?"
                : "see \"" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help\".";
        return usage.getMessage() + "; " + hint;
    }
}
