package unravel.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What came of one command line. {@code windows} has the file of each window that was asked for, as text. */
record Typed(int status, String out, String err, List<String> windows) {
    static Typed unravel(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        List<String> windows = new ArrayList<>();
        int status = Terminal.run(
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new),
                file -> windows.add(String.valueOf(file)),
                new PrintWriter(out),
                new PrintWriter(err));
        return new Typed(status, out.toString(), err.toString(), windows);
    }
}
