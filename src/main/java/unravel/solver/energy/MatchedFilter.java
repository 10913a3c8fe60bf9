package unravel.solver.energy;

import unravel.imaging.Convolution;

/** Correlates frames of the residual with the PSF, in standard deviations of the noise. For one thread. */
public final class MatchedFilter {
    private static final double FAINTEST_TAP = 0.06;

    private final Residual residual;
    private final Convolution convolution;
    private final float[] real;
    private final float[] imaginary;

    public MatchedFilter(Residual residual) {
        this.residual = residual;
        convolution = new Convolution(
                residual.width(),
                residual.height(),
                normalised(residual.psf().x().kernel(FAINTEST_TAP)),
                normalised(residual.psf().y().kernel(FAINTEST_TAP)));
        real = new float[residual.field().pixels()];
        imaginary = new float[real.length];
    }

    private static float[] normalised(float[] kernel) {
        double squares = 0;
        for (float value : kernel) {
            squares += value * value;
        }
        for (int i = 0; i < kernel.length; i++) {
            kernel[i] /= (float) Math.sqrt(squares);
        }
        return kernel;
    }

    /** The response, or its magnitude when complex. The next call overwrites it. */
    public float[] apply(int frame) {
        realPart(frame);
        float[] other = residual.imaginary(frame);
        if (other != null) {
            convolution.apply(other, imaginary);
            toMagnitudes(real, imaginary);
        }
        return real;
    }

    /** The next call overwrites it. */
    public float[] realPart(int frame) {
        convolution.apply(residual.real(frame), real);
        return real;
    }

    private static void toMagnitudes(float[] real, float[] imaginary) {
        for (int i = 0; i < real.length; i++) {
            real[i] = (float) Math.sqrt(real[i] * real[i] + imaginary[i] * imaginary[i]);
        }
    }
}
