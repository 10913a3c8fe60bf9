package unravel.settings;

import org.jspecify.annotations.Nullable;
import unravel.support.InputException;

/**
 * Values that replace estimates; each is estimated from the stack while it is null.
 *
 * @param noise the noise's standard deviation, in the file's units
 * @param background a constant level, in the file's units
 * @param psf takes precedence over {@code psfSigma}
 */
public record Overrides(
        @Nullable PsfSigma psfSigma,
        @Nullable SpeedLimit maxSpeed,
        @Nullable Double noise,
        @Nullable Double background,
        @Nullable MeasuredPsf psf) {
    public static final Overrides NONE = new Overrides(null, null, null, null);

    public Overrides {
        InputException.requirePositive("The noise", noise);
        if (background != null && !Double.isFinite(background)) {
            throw new InputException("The background must be a finite number.");
        }
    }

    /** Without a measured PSF. */
    public Overrides(
            @Nullable PsfSigma psfSigma,
            @Nullable SpeedLimit maxSpeed,
            @Nullable Double noise,
            @Nullable Double background) {
        this(psfSigma, maxSpeed, noise, background, null);
    }

    public Overrides withPsf(@Nullable MeasuredPsf value) {
        return new Overrides(psfSigma, maxSpeed, noise, background, value);
    }

    public Overrides withPsfSigma(@Nullable PsfSigma value) {
        return new Overrides(value, maxSpeed, noise, background, psf);
    }

    public Overrides withMaxSpeed(@Nullable SpeedLimit value) {
        return new Overrides(psfSigma, value, noise, background, psf);
    }

    public Overrides withNoise(@Nullable Double value) {
        return new Overrides(psfSigma, maxSpeed, value, background, psf);
    }

    public Overrides withBackground(@Nullable Double value) {
        return new Overrides(psfSigma, maxSpeed, noise, value, psf);
    }
}
