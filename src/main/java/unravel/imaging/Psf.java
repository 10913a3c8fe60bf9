package unravel.imaging;

/** A separable point spread function whose widths change linearly with depth. */
public record Psf(Axis x, Axis y) {
    /**
     * The PSF along one axis.
     *
     * @param width in pixels, at the middle row
     * @param growth the relative change of the width from the first row to the last
     */
    public record Axis(Profile profile, double width, double growth) {
        /** The width at a depth from -½ (the first row) to ½ (the last). */
        public double widthAt(double depth) {
            return width * (1 + growth * depth);
        }

        public double sigma() {
            return width * profile.equivalentSigma();
        }

        int mostPixels() {
            return (int) (2 * profile.reach() * width * (1 + Math.abs(growth) / 2)) + 2;
        }

        /** The profile at whole pixels, out to where it stays below {@code faintest}. */
        public float[] kernel(double faintest) {
            int radius = (int) (profile.reach() * width);
            while (radius > 1 && Math.abs(profile.value(radius / width)) < faintest) {
                radius--;
            }
            float[] kernel = new float[2 * radius + 1];
            for (int i = 0; i < kernel.length; i++) {
                kernel[i] = (float) profile.value((i - radius) / width);
            }
            return kernel;
        }
    }

    public static Psf gaussian(double sigmaX, double sigmaY) {
        return new Psf(new Axis(Profile.GAUSSIAN, sigmaX, 0), new Axis(Profile.GAUSSIAN, sigmaY, 0));
    }

    /** One length for both axes. */
    public double sigma() {
        return Math.sqrt(x.sigma() * y.sigma());
    }

    /** About the sum of squares of a source of height 1. */
    public double power() {
        return Math.PI * x.sigma() * y.sigma();
    }
}
