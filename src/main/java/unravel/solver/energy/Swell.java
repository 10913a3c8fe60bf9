package unravel.solver.energy;

import java.util.Optional;
import unravel.imaging.Convolution;

/**
 * What is left of a smooth background. It was measured between the sources before any was fitted, and where they keep
 * still and lie close, no pixel shows it alone. The residual does.
 */
final class Swell {
    /** In PSF widths. */
    private static final double DETAIL = 3;
    /** In units of the noise. A lower swell cannot pay for a curve's frames. */
    private static final float NEGLIGIBLE = 0.25f;

    private static final int MOST_FRAMES = 40;
    /** A swell must be so many standard deviations of its own estimate. */
    private static final float SIGNIFICANT = 5;

    private Swell() {}

    /** In the residual's layout; empty when there is none to speak of. */
    static Optional<float[]> of(Residual residual) {
        int pixels = residual.width() * residual.height();
        float[] sums = new float[pixels];
        float[] say = new float[pixels];
        float[] values = new float[pixels];
        float[] weights = new float[pixels];
        for (int frame = 0; frame < residual.frameCount(); frame += 1 + residual.frameCount() / MOST_FRAMES) {
            residual.layout().gather(residual.weights(frame), weights);
            residual.layout().gather(residual.part(0, frame), values);
            for (int pixel = 0; pixel < pixels; pixel++) {
                sums[pixel] += weights[pixel] * values[pixel];
                say[pixel] += weights[pixel];
            }
        }
        Convolution blur = residual.newBlur(DETAIL);
        float[] swell = blur.apply(sums);
        float[] smoothSay = blur.apply(say);
        double gain = blur.noiseGain();
        boolean matters = false;
        for (int pixel = 0; pixel < pixels; pixel++) {
            swell[pixel] = smoothSay[pixel] > 0 ? swell[pixel] / smoothSay[pixel] : 0;
            float size = Math.abs(swell[pixel]);
            matters |= say[pixel] > 0 && size > NEGLIGIBLE && size * Math.sqrt(smoothSay[pixel]) > SIGNIFICANT * gain;
        }
        return matters ? Optional.of(residual.layout().spread(swell)) : Optional.empty();
    }
}
