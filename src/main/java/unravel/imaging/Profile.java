package unravel.imaging;

/**
 * One axis of the point spread function, against distance in widths: a Gaussian, plus a row of symmetric bumps that
 * can shape its shoulders and side lobes. Its peak is 1, and it falls smoothly to 0 at its reach.
 */
public final class Profile {
    public static final int BUMPS = 9;
    /** No profile reaches further, in widths. */
    public static final double FURTHEST = 8.5;

    private static final int STEPS_PER_WIDTH = 128;
    private static final double FIRST_BUMP = 1.5;
    private static final double BUMP_SPACING = 0.75;
    private static final double BUMP_WIDTH = 0.55;
    private static final double TAPER = 0.6;
    private static final double GAUSSIAN_REACH = 3.6;

    public static final Profile GAUSSIAN = new Profile(new double[BUMPS], 1);

    private final double[] heights;
    private final double reach;
    /** Value and slope in turn, from -reach to reach, with a spare entry at each end. */
    private final float[] table;

    private final int centre;
    private final double equivalentSigma;

    /** The profile reaches as far as its last lobe above {@code faintest}. */
    public Profile(double[] bumpHeights, double faintest) {
        heights = bumpHeights.clone();
        double end = GAUSSIAN_REACH;
        for (double u = end; u < FURTHEST - TAPER; u += 0.1) {
            if (Math.abs(untapered(u)) > faintest) {
                end = u + TAPER;
            }
        }
        reach = end;
        centre = (int) (reach * STEPS_PER_WIDTH) + 2;
        table = new float[2 * (2 * centre + 1)];
        double[] values = new double[centre + 2];
        for (int i = 0; i < values.length; i++) {
            values[i] = value((double) i / STEPS_PER_WIDTH);
        }
        for (int i = 0; i <= centre; i++) {
            float slope = (float) ((values[i + 1] - values[Math.abs(i - 1)]) * STEPS_PER_WIDTH / 2);
            table[2 * (centre - i)] = (float) values[i];
            table[2 * (centre - i) + 1] = -slope;
            table[2 * (centre + i)] = (float) values[i];
            table[2 * (centre + i) + 1] = slope;
        }
        equivalentSigma = measureSigma();
    }

    /** The shape of one bump, close to 0 at the centre. */
    public static double bump(int index, double u) {
        double offset = (Math.abs(u) - FIRST_BUMP - index * BUMP_SPACING) / BUMP_WIDTH;
        double mirrored = offset + 2 * (FIRST_BUMP + index * BUMP_SPACING) / BUMP_WIDTH;
        return Math.abs(offset) > 5 ? 0 : Math.exp(-offset * offset / 2) + Math.exp(-mirrored * mirrored / 2);
    }

    public double bumpHeight(int index) {
        return heights[index];
    }

    public double reach() {
        return reach;
    }

    public double value(double u) {
        double inside = Math.min(1, Math.max(0, (reach - Math.abs(u)) / TAPER));
        return inside * inside * (3 - 2 * inside) * untapered(u) / untapered(0);
    }

    /** The value before the faint tails are cut off. */
    public double untapered(double u) {
        double sum = Math.exp(-u * u / 2);
        for (int i = 0; i < BUMPS; i++) {
            sum += heights[i] == 0 ? 0 : heights[i] * bump(i, u);
        }
        return sum;
    }

    /** The standard deviation, in widths, of the Gaussian that is as wide at half height. */
    double equivalentSigma() {
        return equivalentSigma;
    }

    private double measureSigma() {
        int i = centre;
        while (table[2 * i + 2] > 0.5f) {
            i++;
        }
        double half = i - centre + (table[2 * i] - 0.5) / (table[2 * i] - table[2 * i + 2]);
        return half / STEPS_PER_WIDTH / Math.sqrt(2 * Math.log(2));
    }

    /**
     * Samples {@code count} pixels, all within reach, the first of them {@code offset} pixels from the source. Slopes
     * are with respect to the source's position.
     */
    void sample(double offset, double width, int count, float[] values, float[] slopes) {
        float stride = (float) (STEPS_PER_WIDTH / width);
        float position = (float) (centre + offset * stride);
        float toSource = (float) (-1 / width);
        float[] entries = table;
        for (int i = 0; i < count; i++) {
            int cell = (int) position;
            float share = position - cell;
            int at = 2 * cell;
            values[i] = entries[at] + share * (entries[at + 2] - entries[at]);
            slopes[i] = toSource * (entries[at + 1] + share * (entries[at + 3] - entries[at + 1]));
            position += stride;
        }
    }
}
