package unravel.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.io.SampleType;
import unravel.io.bytes.FileErrors;
import unravel.io.open.OpenStack;
import unravel.io.open.StackFiles;
import unravel.io.stack.Limits;
import unravel.io.stack.StoredStack;
import unravel.io.stack.Timing;
import unravel.support.InputException;

/**
 * A program's own frames, as {@code [frame][row * width + column]}, with NaN outside the field. The arrays are neither
 * copied nor changed, so leave them alone during a run. The settings give the calibration.
 */
public final class Frames {
    /** Stands where a refusal would name a file. */
    static final Path NAME = Path.of("the stack in memory");

    private final int width;
    private final int height;
    private final float[][] real;
    private final float @Nullable [][] imaginary;

    private Frames(int width, int height, float[][] real, float @Nullable [][] imaginary) {
        this.width = width;
        this.height = height;
        this.real = real;
        this.imaginary = imaginary;
        try {
            Limits.checkFrame(width, height);
        } catch (IOException refusal) {
            throw FileErrors.reading(NAME, refusal);
        }
        requireWhole(real);
        if (imaginary != null) {
            requireWhole(imaginary);
        }
    }

    public static Frames real(int width, int height, float[][] values) {
        return new Frames(width, height, values, null);
    }

    /** Beamformed IQ. */
    public static Frames complex(int width, int height, float[][] real, float[][] imaginary) {
        if (real.length != imaginary.length) {
            throw new InputException(
                    "The real part has " + real.length + " frames, and the imaginary part " + imaginary.length + ".");
        }
        return new Frames(width, height, real, imaginary);
    }

    /** As a file of floats would be read. */
    OpenStack open() {
        return StackFiles.open(
                NAME,
                new StoredStack(
                        "memory",
                        width,
                        height,
                        real.length,
                        SampleType.FLOAT32,
                        imaginary != null,
                        Calibration.UNKNOWN,
                        this::read,
                        Timing.UNKNOWN,
                        List.of(),
                        List.of()));
    }

    private void read(int frame, double[] realOut, double @Nullable [] imaginaryOut) {
        for (int i = 0; i < realOut.length; i++) {
            realOut[i] = real[frame][i];
            if (imaginary != null && imaginaryOut != null) {
                imaginaryOut[i] = imaginary[frame][i];
            }
        }
    }

    private void requireWhole(float[][] part) {
        for (int frame = 0; frame < part.length; frame++) {
            if (part[frame].length != width * height) {
                throw new InputException("Frame " + frame + " has " + part[frame].length + " values, but " + width
                        + " x " + height + " pixels need " + width * height + ".");
            }
        }
    }
}
