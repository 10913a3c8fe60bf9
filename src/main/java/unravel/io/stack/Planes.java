package unravel.io.stack;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decodes frames, row after row, in the file's own values. Used by one thread at a time. */
@FunctionalInterface
public interface Planes {
    /** Stands for a frame that the recording lacks. */
    Planes LOST = (frame, real, imaginary) -> {
        Arrays.fill(real, Double.NaN);
        if (imaginary != null) {
            Arrays.fill(imaginary, Double.NaN);
        }
    };

    void read(int frame, double[] real, double @Nullable [] imaginary) throws IOException;
}
