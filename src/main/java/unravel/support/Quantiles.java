package unravel.support;

/** Order statistics by selection, in place: the estimates take thousands of them at start-up. */
public final class Quantiles {
    private Quantiles() {}

    /** The quantile of the first {@code count} values, which are reordered; 0 when there are none. */
    public static double of(float[] values, int count, double share) {
        if (count == 0) {
            return 0;
        }
        int wanted = Math.min(count - 1, (int) (share * count));
        int low = 0;
        int high = count - 1;
        while (low < high) {
            float pivot = values[wanted];
            int i = low;
            int j = high;
            while (i <= j) {
                while (values[i] < pivot) {
                    i++;
                }
                while (values[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    float swapped = values[i];
                    values[i++] = values[j];
                    values[j--] = swapped;
                }
            }
            low = j < wanted ? i : low;
            high = wanted < i ? j : high;
        }
        return values[wanted];
    }

    public static double of(double[] values, double share) {
        float[] copy = new float[values.length];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = (float) values[i];
        }
        return of(copy, copy.length, share);
    }
}
