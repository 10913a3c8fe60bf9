package unravel.preprocess;

/**
 * What was measured in a stack, or given in its place. Levels are in the file's units, lengths in pixels.
 *
 * @param psfSigmaX the standard deviation of the Gaussian closest to the PSF, at the middle row
 * @param psfSigmaY likewise, in depth
 * @param psfGrowth the relative change of the PSF's width from the first row to the last
 * @param noise the standard deviation of the white noise that would disturb a fit as much as the stack's own; above a
 *     pixel's own when the noise is correlated, or that of magnitudes
 * @param background the typical level without sources
 * @param peak a typical source's height above the background; 0 when none was seen
 * @param maxSpeed the highest speed that is searched for, in pixels per frame
 * @param typicalBubble the mean image of bright, isolated sources: a row-major square with an odd side, a peak near 1
 *     in its middle pixel, and no pixels when none was seen
 */
public record Estimates(
        double psfSigmaX,
        double psfSigmaY,
        double psfGrowth,
        double noise,
        double background,
        double peak,
        double maxSpeed,
        float[] typicalBubble) {}
