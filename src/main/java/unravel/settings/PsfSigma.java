package unravel.settings;

import unravel.support.InputException;

/** The standard deviations of a Gaussian point spread function, in pixels. */
public record PsfSigma(double x, double y) {
    public static final double MINIMUM = 0.3;
    public static final double MAXIMUM = 20;

    public PsfSigma {
        if (!(Math.min(x, y) >= MINIMUM && Math.max(x, y) <= MAXIMUM)) {
            throw new InputException("The PSF width must be from 0.3 to 20 pixels, not " + x + " by " + y + ".");
        }
    }
}
