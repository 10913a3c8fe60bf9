package unravel.support.loops;

/** The sums for a Java without the vector module. */
final class PlainSums implements Sums {
    /** A power of 2, and enough that no addition waits for the one before. */
    static final int PARTIAL_SUMS = 4 * LANES;

    @Override
    public float dot(float[] one, float[] other) {
        float[] partial = new float[PARTIAL_SUMS];
        int whole = one.length / LANES * LANES;
        for (int i = 0; i < whole; i++) {
            partial[i & (PARTIAL_SUMS - 1)] += one[i] * other[i];
        }
        return finish(partial, one, other, whole);
    }

    static float finish(float[] partial, float[] one, float[] other, int from) {
        float sum = 0;
        for (int i = 0; i < PARTIAL_SUMS; i += 4) {
            sum += (partial[i] + partial[i + 1]) + (partial[i + 2] + partial[i + 3]);
        }
        for (int i = from; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    @Override
    public void addTaps(float[] sum, float[] values, int at, float[] taps, int first, int step) {
        for (int tap = first; tap < first + 3; tap++) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += (values[at + i - tap * step] + values[at + i + tap * step]) * taps[tap];
            }
        }
    }
}
