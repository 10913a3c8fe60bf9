package unravel.settings;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import unravel.support.InputException;

/**
 * Which pixels of the whole stack's frames are kept.
 *
 * @param runs row by row, the lengths of the runs of pixels that are left out and kept in turn; the first may be 0
 */
public record MaskImage(int width, int height, List<Integer> runs) {
    private static final int MOST_RUNS = 500_000;

    public MaskImage {
        runs = List.copyOf(runs);
        long pixels = (long) width * height;
        if (width < 1
                || pixels > Integer.MAX_VALUE
                || runs.stream().anyMatch(run -> run < 0)
                || runs.stream().mapToLong(Integer::longValue).sum() != pixels) {
            throw new InputException(
                    "The runs of a mask image must add up to its " + width + " x " + height + " pixels.");
        }
        if (runs.size() < 2) {
            throw new InputException(
                    "The mask image keeps nothing: it must be zero where pixels are left out, and not zero where they are kept.");
        }
        if (runs.size() > MOST_RUNS) {
            throw new InputException("The mask image is too finely speckled to be a mask.");
        }
    }

    /** Keeps the pixels that are neither zero nor NaN. */
    public static MaskImage of(int width, int height, float[] values) {
        List<Integer> runs = new ArrayList<>();
        int start = 0;
        for (int pixel = 0; pixel < values.length; pixel++) {
            if ((Math.abs(values[pixel]) > 0) != (runs.size() % 2 == 1)) {
                runs.add(pixel - start);
                start = pixel;
            }
        }
        runs.add(values.length - start);
        return new MaskImage(width, height, runs);
    }

    public BitSet kept() {
        BitSet kept = new BitSet();
        int start = 0;
        for (int i = 0; i < runs.size(); i++) {
            kept.set(start, start + runs.get(i), i % 2 == 1);
            start += runs.get(i);
        }
        return kept;
    }
}
