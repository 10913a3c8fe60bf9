package unravel.imaging;

import org.jspecify.annotations.Nullable;
import unravel.support.InputException;

/** The physical size of a pixel and a frame. A part that is not known is null, never a guess. */
public record Calibration(
        @Nullable PixelSize pixelSize,
        @Nullable Double frameRateHz,
        @Nullable Double wavelengthMm) {
    public static final Calibration UNKNOWN = new Calibration(null, null, null);

    /** A pixel's width and height. */
    public record PixelSize(double xMm, double yMm) {
        public PixelSize {
            InputException.requirePositive("The pixel width", xMm);
            InputException.requirePositive("The pixel height", yMm);
        }
    }

    public Calibration {
        InputException.requirePositive("The frame rate", frameRateHz);
        InputException.requirePositive("The wavelength", wavelengthMm);
    }

    /** This calibration, with its unknown parts taken from another. */
    public Calibration orElse(Calibration other) {
        return new Calibration(
                pixelSize != null ? pixelSize : other.pixelSize,
                frameRateHz != null ? frameRateHz : other.frameRateHz,
                wavelengthMm != null ? wavelengthMm : other.wavelengthMm);
    }

    /** Turns a heading on the pixel grid into the physical one, in [-π, π]; they differ for oblong pixels. */
    public double trueHeading(double gridHeading) {
        double aspect = pixelSize == null ? 1 : pixelSize.yMm() / pixelSize.xMm();
        return Math.atan2(aspect * Math.sin(gridHeading), Math.cos(gridHeading));
    }
}
