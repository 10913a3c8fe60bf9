package unravel.solver.energy;

import unravel.imaging.psf.Psf;

/**
 * The share of the sources' light, as a power, that the PSF does not describe. It counts as noise wherever the frames
 * are bright, so that what passes for a track depends on the light near it, and on none elsewhere.
 *
 * @param near within a source's main lobe
 * @param far in the side lobes round it
 * @param ground for each pixel of the field, by how much its noise is stronger than was thought; empty for none
 * @param unlearnt for each pixel of the field, what is added to {@code far} there; empty for none
 */
public record Misfit(double near, double far, float[] ground, float[] unlearnt) {
    /** For frames that were drawn with the PSF itself. */
    public static final Misfit NONE = new Misfit(0, 0);

    /** Unlike noise, a misfit is smooth and lasts, and some sources have more than their share. */
    private static final double CAUTION = 2;

    /** A side lobe gathers in one spot the misfit that is spread over many here. */
    private static final double FAR_CAUTION = 4;

    /** A source's mean brightness in {@link Brightness#near}, over the square of its height. */
    private static final double SMOOTHED_PEAK = 0.25;
    /** Its brightness in {@link Brightness#far}, over that. */
    private static final double FAR_SHARE = 0.125;

    public Misfit(double near, double far) {
        this(near, far, new float[0], new float[0]);
    }

    public Misfit withGround(float[] value) {
        return new Misfit(near, far, value, unlearnt);
    }

    public Misfit withUnlearnt(float[] value) {
        return new Misfit(near, far, ground, value);
    }

    public double total() {
        return near + far;
    }

    public Misfit times(double factor) {
        return new Misfit(factor * near, factor * far, ground, unlearnt);
    }

    /** The weight of each pixel of a frame: 1 where only noise disturbs it. */
    void weigh(Brightness brightness, Psf psf, float[] weights) {
        float nearFactor = (float) (CAUTION * psf.power() * near);
        float farFactor = (float) (FAR_CAUTION * psf.power() * far);
        float[] nearLight = brightness.near();
        float[] farLight = brightness.far();
        for (int pixel = 0; pixel < weights.length; pixel++) {
            weights[pixel] = 1 + nearFactor * nearLight[pixel] + farFactor * farLight[pixel];
        }
        float unlearntFactor = (float) (FAR_CAUTION * psf.power());
        for (int pixel = 0; pixel < unlearnt.length; pixel++) {
            weights[pixel] += unlearntFactor * unlearnt[pixel] * farLight[pixel];
        }
        for (int pixel = 0; pixel < ground.length; pixel++) {
            weights[pixel] += ground[pixel];
        }
        for (int pixel = 0; pixel < weights.length; pixel++) {
            weights[pixel] = 1 / weights[pixel];
        }
    }

    /** The variance that a lone source adds to its own pixels, over the square of its height. */
    double perSquaredHeight(Psf psf) {
        return psf.power() * SMOOTHED_PEAK * (CAUTION * near + FAR_CAUTION * FAR_SHARE * far);
    }
}
