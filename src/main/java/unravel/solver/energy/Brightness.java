package unravel.solver.energy;

import org.jspecify.annotations.Nullable;
import unravel.imaging.Convolution;
import unravel.imaging.psf.Psf;

/** The power of the sources round each pixel of a frame, as the frame itself shows it. Scratch space for one thread. */
public final class Brightness {
    /** In PSF widths. An array's side lobes lie beside an echo more than above and below it. */
    private static final double FAR_X = 4;

    private static final double FAR_Y = 2;

    private final int width;
    private final Convolution blur;
    private final float keptX;
    private final float keptY;
    private final float[] near;
    private final float[] far;

    public Brightness(int width, int height, Psf psf) {
        this.width = width;
        blur = Convolution.gaussian(width, height, psf.sigmaX(), psf.sigmaY());
        keptX = (float) Math.exp(-1 / (FAR_X * psf.sigmaX()));
        keptY = (float) Math.exp(-1 / (FAR_Y * psf.sigmaY()));
        near = new float[width * height];
        far = new float[near.length];
    }

    /** Takes a frame, and the power that its noise has in each part. */
    public void measure(float[] real, float @Nullable [] imaginary, float noise) {
        for (int pixel = 0; pixel < near.length; pixel++) {
            near[pixel] = real[pixel] * real[pixel] - noise;
        }
        for (int pixel = 0; imaginary != null && pixel < near.length; pixel++) {
            near[pixel] += imaginary[pixel] * imaginary[pixel] - noise;
        }
        blur.apply(near, near);
        for (int pixel = 0; pixel < near.length; pixel++) {
            near[pixel] = Math.max(0, near[pixel]);
        }
        System.arraycopy(near, 0, far, 0, far.length);
        spreadDown();
        spreadAcross();
    }

    /** Smoothed over the width of the PSF. */
    public float[] near() {
        return near;
    }

    /** Spread over several widths, with exponential tails. */
    public float[] far() {
        return far;
    }

    private void spreadDown() {
        for (int pixel = width; pixel < far.length; pixel++) {
            far[pixel] += keptY * (far[pixel - width] - far[pixel]);
        }
        for (int pixel = far.length - width - 1; pixel >= 0; pixel--) {
            far[pixel] += keptY * (far[pixel + width] - far[pixel]);
        }
    }

    /** Column by column, so that the rows' running sums do not wait for each other. */
    private void spreadAcross() {
        for (int column = 1; column < width; column++) {
            for (int pixel = column; pixel < far.length; pixel += width) {
                far[pixel] += keptX * (far[pixel - 1] - far[pixel]);
            }
        }
        for (int column = width - 2; column >= 0; column--) {
            for (int pixel = column; pixel < far.length; pixel += width) {
                far[pixel] += keptX * (far[pixel + 1] - far[pixel]);
            }
        }
    }
}
