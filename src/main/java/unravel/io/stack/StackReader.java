package unravel.io.stack;

import java.io.IOException;
import java.util.List;
import unravel.io.bytes.Bytes;

/**
 * One file format.
 *
 * @param name what users call the format
 * @param endings its usual file endings, in lower case and without the dot
 */
public record StackReader(String name, List<String> endings, Probe probe, Opening opening) {

    /** Tells from a few bytes whether a file is of the format. It loads no library, since every file is probed. */
    @FunctionalInterface
    public interface Probe {
        boolean recognises(Bytes file) throws IOException;
    }

    /** Reads the header of a recognised file. The bytes stay open for as long as the stack. */
    @FunctionalInterface
    public interface Opening {
        StoredStack open(Bytes file, ReadRequest request) throws IOException;
    }
}
