package unravel.solver.energy;

import unravel.imaging.Convolution;

/** Correlates frames of the residual with the PSF's main lobe, in standard deviations of the noise. For one thread. */
public final class MatchedFilter {
    /** In standard deviations. */
    private static final double REACH = 2.4;

    private final Residual residual;
    private final Convolution convolution;
    private final float[] real;
    private final float[] imaginary;
    private final float[] trust;

    public MatchedFilter(Residual residual) {
        this.residual = residual;
        convolution = new Convolution(
                residual.width(),
                residual.height(),
                kernel(residual.psf().sigmaX()),
                kernel(residual.psf().sigmaY()));
        real = new float[residual.width() * residual.height()];
        imaginary = new float[real.length];
        trust = new float[real.length];
    }

    private static float[] kernel(double sigma) {
        int radius = Math.max(1, (int) (REACH * sigma));
        float[] kernel = new float[2 * radius + 1];
        double squares = 0;
        for (int i = 0; i < kernel.length; i++) {
            kernel[i] = (float) Math.exp(-(i - radius) * (i - radius) / (2 * sigma * sigma));
            squares += kernel[i] * kernel[i];
        }
        for (int i = 0; i < kernel.length; i++) {
            kernel[i] /= (float) Math.sqrt(squares);
        }
        return kernel;
    }

    /** The response against the noise and the misfit, or its magnitude when complex. The next call overwrites it. */
    public float[] apply(int frame) {
        apply(frame, real, imaginary);
        if (residual.isComplex()) {
            toMagnitudes(real, imaginary);
        }
        return real;
    }

    /** The same with its phase. The imaginary part is left alone when the frames are real. */
    void apply(int frame, float[] realOut, float[] imaginaryOut) {
        residual.layout().gather(residual.weights(frame), trust);
        for (int i = 0; i < trust.length; i++) {
            trust[i] = (float) Math.sqrt(trust[i]);
        }
        filter(0, frame, realOut);
        if (residual.isComplex()) {
            filter(1, frame, imaginaryOut);
        }
    }

    /** The response of the real part against the noise alone. The next call overwrites it. */
    public float[] unweighted(int frame) {
        residual.layout().gather(residual.weights(frame), trust);
        for (int i = 0; i < trust.length; i++) {
            trust[i] = Math.signum(trust[i]);
        }
        filter(0, frame, real);
        return real;
    }

    private void filter(int part, int frame, float[] out) {
        residual.layout().gather(residual.part(part, frame), out);
        for (int i = 0; i < out.length; i++) {
            out[i] *= trust[i];
        }
        convolution.apply(out, out);
    }

    static void toMagnitudes(float[] real, float[] imaginary) {
        for (int i = 0; i < real.length; i++) {
            real[i] = (float) Math.sqrt(real[i] * real[i] + imaginary[i] * imaginary[i]);
        }
    }
}
