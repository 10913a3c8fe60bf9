package unravel.vessel.network;

import unravel.analysis.FieldOfView;

/**
 * The unit of length in which vessels are sought: about the PSF's standard deviation, and the same in both directions.
 * With it, the search does not depend on how finely the frames were sampled.
 *
 * @param pixels its length in pixel widths
 * @param aspect a pixel's height over its width
 */
public record Grain(double pixels, double aspect) {
    /** The PSF's standard deviations are in columns and rows. A grain is at least a pixel, also when they are NaN. */
    public static Grain of(FieldOfView field, double psfSigmaX, double psfSigmaY) {
        double aspect = field.units().aspect();
        double size = Math.sqrt(psfSigmaX * psfSigmaY);
        return new Grain((size > 1 && Double.isFinite(size) ? size : 1) * Math.sqrt(aspect), aspect);
    }

    /** For tracks whose PSF is not known. */
    public static Grain ofOnePixel(FieldOfView field) {
        return of(field, 1, 1);
    }

    public double x(double column) {
        return column / pixels;
    }

    public double y(double row) {
        return row * aspect / pixels;
    }

    public double column(double x) {
        return x * pixels;
    }

    public double row(double y) {
        return y * pixels / aspect;
    }
}
