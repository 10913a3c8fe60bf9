package unravel.settings;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import unravel.support.InputException;

/**
 * The image of one point source, on the stack's pixel grid, row by row. Its scale does not matter.
 *
 * @param imaginary null for a real image
 */
public record MeasuredPsf(int width, int height, float[] real, float @Nullable [] imaginary) {
    public static final int LEAST_SIDE = 3;
    public static final int MOST_SIDE = 256;

    public MeasuredPsf {
        requireSize(width, height);
        if (real.length != width * height || (imaginary != null && imaginary.length != real.length)) {
            throw new InputException(
                    "A PSF of " + width + " x " + height + " pixels needs " + width * height + " values.");
        }
        real = real.clone();
        imaginary = imaginary == null ? null : imaginary.clone();
        boolean flat = true;
        for (int i = 0; i < real.length; i++) {
            if (!Float.isFinite(real[i]) || (imaginary != null && !Float.isFinite(imaginary[i]))) {
                throw new InputException("A PSF must hold finite numbers only.");
            }
            flat &= real[i] == real[0] && (imaginary == null || imaginary[i] == imaginary[0]);
        }
        if (flat) {
            throw new InputException("A PSF must show a spot, and all pixels of this one are equal.");
        }
    }

    private static void requireSize(int width, int height) {
        if (Math.min(width, height) < LEAST_SIDE || Math.max(width, height) > MOST_SIDE) {
            throw new InputException("A PSF must be from " + LEAST_SIDE + " to " + MOST_SIDE
                    + " pixels wide and high, not " + width + " x " + height + ": crop it round one spot.");
        }
    }

    /** A copy. */
    @Override
    public float[] real() {
        return real.clone();
    }

    /** A copy. */
    @Override
    public float @Nullable [] imaginary() {
        return imaginary == null ? null : imaginary.clone();
    }

    public boolean isComplex() {
        return imaginary != null;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MeasuredPsf psf
                && width == psf.width
                && Arrays.equals(real, psf.real)
                && Arrays.equals(imaginary, psf.imaginary);
    }

    @Override
    public int hashCode() {
        return Objects.hash(width, Arrays.hashCode(real), Arrays.hashCode(imaginary));
    }

    @Override
    public String toString() {
        return width + " x " + height + " pixels" + (isComplex() ? ", complex" : "");
    }
}
