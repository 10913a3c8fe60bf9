package unravel.imaging;

import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.support.Notice;

/** Frames that are read as they are needed. A frame is row-major, and NaN marks a pixel outside the field. */
public interface FrameSource extends AutoCloseable {
    int width();

    int height();

    int frameCount();

    boolean isComplex();

    Calibration calibration();

    /** The file's own units per unit of {@link #read}: 1 unless its values do not fit a float. */
    default double valueScale() {
        return 1;
    }

    /** Fills the caller's arrays, from any thread. {@code imaginary} is given exactly when the frames are complex. */
    void read(int frame, float[] real, float @Nullable [] imaginary);

    @Override
    default void close() {}

    /** What the reader had to leave out or assume, and what looks wrong in the file. */
    default List<Notice> notices() {
        return List.of();
    }
}
