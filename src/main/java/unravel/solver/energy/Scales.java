package unravel.solver.energy;

import unravel.imaging.psf.Psf;

/**
 * What is typical of a recording. The dimensionless weights are relative to these.
 *
 * @param offset what remains of the background in the observation
 * @param noise the noise that a fit of the PSF sees, in the observation's units; correlation raises it
 * @param memory how many frames the noise takes to forget itself; 1 when frames are independent
 * @param peak a typical source's height, in units of {@code noise}
 * @param interfering whether sources that meet interfere in a way that the frames hide, as in magnitudes
 */
public record Scales(
        Psf psf,
        double offset,
        double noise,
        double memory,
        double peak,
        Misfit misfit,
        Speeds speeds,
        Motion motion,
        boolean interfering) {
    /**
     * In pixels per frame.
     *
     * @param searched the oracle starts curves up to this speed
     * @param limit no curve is faster
     */
    public record Speeds(double searched, double limit) {}

    /**
     * How sources move. The last three are the standard deviations of changes from one frame to the next.
     *
     * @param speed that of the faster sources, in pixels per frame
     * @param turn of the heading, in radians
     * @param acceleration of the speed
     * @param flicker of the mass, as a share of {@link Scales#flickerScale}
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

    /** Keeps the cost of a change of mass finite at zero mass, as a share of a typical one. */
    static final double MASS_FLOOR = 0.1;

    public Scales withMisfit(Misfit value) {
        return new Scales(psf, offset, noise, memory, peak, value, speeds, motion, interfering);
    }

    /** The height of a source that would be as clear against the noise alone, as this one is against its misfit too. */
    public double clarity(double mass) {
        return mass / Math.sqrt(1 + mass * mass * misfit.perSquaredHeight(psf));
    }

    /** A typical source's evidence in one frame, in standard deviations. */
    public double contrast() {
        return clarity(peak) * Math.sqrt(psf.power());
    }

    /** The error of one coordinate, for a typical source in one frame. */
    public double precision() {
        return 1 / (clarity(peak) * Math.sqrt(Math.PI / 2));
    }

    /** Fisher-Rao's √(a ā) for ordinary sources; those that are much brighter flicker in proportion. */
    public double flickerScale(double mass) {
        return Math.sqrt((mass + MASS_FLOOR * peak) * Math.sqrt(peak * peak + mass * mass / 2));
    }

    /** The slope of its logarithm. */
    double flickerScaleGrowth(double mass) {
        return (1 / (mass + MASS_FLOOR * peak) + mass / (2 * peak * peak + mass * mass)) / 2;
    }
}
