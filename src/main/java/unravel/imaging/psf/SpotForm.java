package unravel.imaging.psf;

/**
 * How one source's spot differs from the PSF, in whole steps. Particles differ in size; bubbles ring for longer or
 * shorter, and at frequencies of their own.
 *
 * @param pitch how much faster the phase of its echo turns with depth
 */
public record SpotForm(int width, int height, int pitch) {
    public static final SpotForm USUAL = new SpotForm(0, 0, 0);

    /** The ratio of the widths, or the heights, that are one step apart. */
    public static final double SIZE_STEP = 1.06;

    /** In radians for each standard deviation of the PSF. */
    public static final double PITCH_STEP = 0.12;

    public static SpotForm ofSize(int size) {
        return new SpotForm(size, size, 0);
    }

    public boolean isUsual() {
        return width == 0 && height == 0 && pitch == 0;
    }

    public double scaleX() {
        return Math.pow(SIZE_STEP, width);
    }

    public double scaleY() {
        return Math.pow(SIZE_STEP, height);
    }

    public int stepsTo(SpotForm other) {
        return Math.max(Math.abs(width - other.width), Math.abs(height - other.height)) + Math.abs(pitch - other.pitch);
    }
}
