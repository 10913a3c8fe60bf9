package unravel.motion;

/**
 * The pattern of a frame, without its level or its gain: values of mean 0 and a spread near 1, so that tissue counts by
 * its area and a bright bubble cannot outweigh it. NaN marks what is not to be used.
 *
 * @param bin the frame's pixels along the side of one of these
 */
record Texture(float[] values, int width, int height, int bin) {
    /** Level and gain are taken over about this share of the field's shorter side, each way. */
    private static final int LEVELS_ACROSS = 12;

    private static final int LEAST_RADIUS = 4;
    /** The share of the mean power that is added to the local one, so that bare noise stays faint. */
    private static final double QUIET = 0.25;

    /** Brightness is near 1, so a lower power is only the rounding of a blank frame. */
    private static final double FLAT = 1e-11;

    private static final float HIGHEST = 4;

    static Texture of(float[] brightness, int width, int height, int bin) {
        int radius = radius(width, height);
        // Softening removes the finest detail, which is aliased and would draw shifts towards whole pixels.
        float[] values = Blur.softened(brightness, width);
        float[] work = new float[values.length];
        float[] counts = Blur.boxCounts(values, width, radius);
        float[] sums = Blur.boxSums(values, width, radius);
        double power = 0;
        int count = 0;
        for (int i = 0; i < work.length; i++) {
            values[i] -= sums[i] / counts[i];
            work[i] = values[i] * values[i];
            if (!Float.isNaN(work[i])) {
                power += work[i];
                count++;
            }
        }
        float[] powers = Blur.boxSums(work, width, radius);
        double quiet = power > FLAT * count ? QUIET * power / count : Double.NaN;
        for (int i = 0; i < work.length; i++) {
            float value = (float) (values[i] / Math.sqrt(powers[i] / counts[i] + quiet));
            values[i] = value > HIGHEST ? HIGHEST : value < -HIGHEST ? -HIGHEST : value;
        }
        return new Texture(values, width, height, bin);
    }

    /** At half the resolution, where a shift can be found from twice as far. */
    Texture coarser() {
        return of(Blur.binned(values, width, height, 2), width / 2, height / 2, 2 * bin);
    }

    /** The finest of the pattern, which speckle has and a glow has not. */
    Texture detail() {
        int radius = radius(width, height) / 3;
        float[] counts = Blur.boxCounts(values, width, radius);
        float[] detail = Blur.boxSums(values, width, radius);
        for (int i = 0; i < detail.length; i++) {
            detail[i] = values[i] - detail[i] / counts[i];
        }
        return new Texture(detail, width, height, bin);
    }

    private static int radius(int width, int height) {
        return Math.max(LEAST_RADIUS, Math.min(width, height) / LEVELS_ACROSS);
    }

    /** The frame's coordinate of a column or a row. */
    double inFrame(double index) {
        return (index + 0.5) * bin - 0.5;
    }

    /** Near 0 for speckle, and far from it for spots on a plain ground, bright or dark. */
    double skewness() {
        double squares = 0;
        double cubes = 0;
        int count = 0;
        for (float value : values) {
            if (!Float.isNaN(value)) {
                squares += value * value;
                cubes += value * value * value;
                count++;
            }
        }
        return cubes / count / Math.pow(squares / count, 1.5);
    }
}
