package unravel.solver.pilot;

import unravel.imaging.Convolution;
import unravel.solver.energy.Residual;
import unravel.support.Quantiles;

/**
 * Finds where the residual is noisier than in most of the field. The noise map was drawn before any source was taken
 * out, and where it is a fifth too low, or some tissue is left, noise passes for tracks.
 */
final class UnevenNoise {
    /** In PSF widths. */
    private static final double DETAIL = 5;

    private static final int MOST_FRAMES = 40;
    /** A power that is so many times the noise's is a missed source, and counts as no more. */
    private static final float OUTLIER = 6;

    private static final double NEGLIGIBLE = 1.05;

    private UnevenNoise() {}

    /** For each pixel, the variance beyond that of most pixels, as a share of it. */
    static float[] of(Residual residual) {
        int pixels = residual.width() * residual.height();
        float[] power = new float[pixels];
        float[] say = new float[pixels];
        float[] values = new float[pixels];
        float[] weights = new float[pixels];
        for (int frame = 0; frame < residual.frameCount(); frame += 1 + residual.frameCount() / MOST_FRAMES) {
            residual.layout().gather(residual.weights(frame), weights);
            residual.layout().gather(residual.part(frame % residual.parts(), frame), values);
            for (int pixel = 0; pixel < pixels; pixel++) {
                // Beside sources the misfit is allowed for already.
                float weight = weights[pixel] * weights[pixel];
                power[pixel] += weight * Math.min(OUTLIER, values[pixel] * values[pixel]);
                say[pixel] += weight;
            }
        }
        Convolution blur = residual.newBlur(DETAIL);
        float[] smoothPower = blur.apply(power);
        float[] smoothSay = blur.apply(say);
        int count = 0;
        for (int pixel = 0; pixel < pixels; pixel++) {
            power[pixel] = say[pixel] > 0 ? smoothPower[pixel] / smoothSay[pixel] : 0;
            values[count] = power[pixel];
            count += say[pixel] > 0 ? 1 : 0;
        }
        double usual = NEGLIGIBLE * Quantiles.of(values, count, 0.5);
        for (int pixel = 0; pixel < pixels; pixel++) {
            power[pixel] = usual > 0 ? (float) Math.max(0, power[pixel] / usual - 1) : 0;
        }
        return power;
    }
}
