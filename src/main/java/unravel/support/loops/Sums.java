package unravel.support.loops;

/**
 * Sums along arrays, and sums of shifted arrays. Partial sums are kept apart, so that plain loops and vectors of any
 * width give the same bits.
 */
public interface Sums {
    /** So many values are summed side by side. */
    int LANES = 8;

    Sums FASTEST = VectorModule.formOf(Sums.class).orElseGet(PlainSums::new);

    /** True only if every value is finite; huge ones give false too. Far quicker than looking at each. */
    static boolean areTame(float[] values) {
        return Float.isFinite(FASTEST.dot(values, values));
    }

    /** Over the length of the first. */
    float dot(float[] one, float[] other);

    /**
     * Adds to a whole array, whose length is a multiple of {@link #LANES}, three pairs of a symmetric filter's taps.
     *
     * @param at where the value for the array's start lies in {@code values}
     * @param taps by distance; those from {@code first} on are used
     * @param step in {@code values}, from one tap to the next
     */
    void addTaps(float[] sum, float[] values, int at, float[] taps, int first, int step);
}
