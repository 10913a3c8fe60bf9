package unravel.solver.energy;

import unravel.imaging.Psf;

/**
 * What is typical of a recording. The dimensionless weights are relative to these.
 *
 * @param offset what remains of the background in the observation
 * @param noise the noise that a fit of the PSF sees, in the observation's units; correlation raises it
 * @param memory how many frames the noise takes to forget itself; 1 when frames are independent
 * @param peak a typical source's height, in units of {@code noise}
 * @param misfit the share of a source's light that the PSF does not describe
 * @param maxSpeed the limit of the oracle's search, in pixels per frame
 * @param interfering whether sources that meet interfere in a way that the frames hide, as in magnitudes
 */
public record Scales(
        Psf psf,
        double offset,
        double noise,
        double memory,
        double peak,
        double misfit,
        double maxSpeed,
        Motion motion,
        boolean interfering) {

    /**
     * How sources move. The last three are the standard deviations of changes from one frame to the next.
     *
     * @param speed that of the faster sources, in pixels per frame
     * @param turn of the heading, in radians
     * @param acceleration of the speed
     * @param flicker of the mass, as a share of a typical one
     */
    public record Motion(double speed, double turn, double acceleration, double flicker) {
        public static final double USUAL_FLICKER = 0.08;

        /** A path bends over a few tens of PSF widths. */
        public static Motion typicalOf(double speed, double sigma) {
            return new Motion(speed, 0.035 * speed / sigma, 0.012 * speed * speed / sigma, USUAL_FLICKER);
        }

        /** The variance of a velocity component's change over one frame, for a source at some speed. */
        public double wander(double ownSpeed) {
            return acceleration * acceleration * (1 + ownSpeed * ownSpeed / (speed * speed))
                    + turn * turn * ownSpeed * ownSpeed;
        }
    }

    /** A typical source's evidence in one frame, in standard deviations. */
    public double contrast() {
        return peak * Math.sqrt(psf.power());
    }

    /** The error of one coordinate, for a typical source in one frame. */
    public double precision() {
        return 1 / (peak * Math.sqrt(Math.PI / 2));
    }
}
