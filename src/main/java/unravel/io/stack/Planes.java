package unravel.io.stack;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Decodes frames, row after row, in the file's own values. Used by one thread at a time. */
@FunctionalInterface
public interface Planes extends Closeable {
    void read(int frame, double[] real, double @Nullable [] imaginary) throws IOException;

    @Override
    default void close() throws IOException {}
}
