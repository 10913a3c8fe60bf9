package unravel.io.open;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import unravel.io.SampleType;
import unravel.io.stack.FrameChanges;
import unravel.io.stack.StoredStack;
import unravel.support.Quantiles;

/** Finds the frames that only repeat the one before, as when a scanner's screen is stored faster than it is renewed. */
final class Repeats {
    private static final int FRAMES_PROBED = 16;
    private static final int NEIGHBOURS = 8;
    // After lossy compression a repeat still differs from its original, by up to these shares of a true change.
    private static final double[] SHARES_OF_A_CHANGE = {0.3, 0.1, 0.03};

    private Repeats() {}

    /** The stored frames that are not repeats. */
    static int[] newFrames(StoredStack stack) throws IOException {
        double[] changes = stack.timing().changes();
        if (changes.length == 0) {
            return inConvertedClip(stack);
        }
        for (double share : SHARES_OF_A_CHANGE) {
            int[] fresh = changedByMoreThan(share, changes);
            if (keepsABeat(fresh, changes.length)) {
                return withoutEarlyFrames(fresh);
            }
        }
        return changedByMoreThan(0, changes);
    }

    /**
     * Whether frames come at a steady rate that was rounded to ticks: nearly all steps have one of two neighbouring
     * lengths, and the rarer length is common or recurs regularly.
     *
     * @param fewest how often the rarer length must occur, at least 2
     */
    static boolean isRoundedRate(int[] steps, int fewest) {
        int shorter = commonerPair(steps);
        int[] longAt = placesOf(shorter + 1, steps);
        int[] shortAt = placesOf(shorter, steps);
        int[] rarer = longAt.length < shortAt.length ? longAt : shortAt;
        if (longAt.length + shortAt.length < 0.85 * steps.length || rarer.length < fewest) {
            return false;
        }
        int[] spacings = steps(rarer);
        int spacing = commonerPair(spacings);
        if (rarer.length == 2) {
            return Math.max(rarer[0], steps.length - 1 - rarer[1]) <= spacings[0];
        }
        return 4 * rarer.length >= steps.length
                || placesOf(spacing, spacings).length + placesOf(spacing + 1, spacings).length
                        >= 0.75 * spacings.length;
    }

    /** The shorter of the two neighbouring lengths that most steps have. */
    static int commonerPair(int[] steps) {
        int median = (int) Quantiles.of(Arrays.stream(steps).asDoubleStream().toArray(), 0.5);
        return placesOf(median - 1, steps).length > placesOf(median + 1, steps).length ? median - 1 : median;
    }

    /** Other formats are searched only if their first frames show exact repeats, and a still scene is left alone. */
    private static int[] inConvertedClip(StoredStack stack) throws IOException {
        int count = stack.frameCount();
        int pixels = stack.width() * stack.height();
        if (stack.type() == SampleType.UINT8 && !stack.complex()) {
            double[] first = FrameChanges.of(stack.planes(), pixels, Math.min(count, FRAMES_PROBED));
            if (Arrays.stream(first).anyMatch(change -> change == 0)) {
                int[] fresh = changedByMoreThan(0, FrameChanges.of(stack.planes(), pixels, count));
                if (keepsABeat(fresh, count)) {
                    return fresh;
                }
            }
        }
        return IntStream.range(0, count).toArray();
    }

    /** A true change is measured on both sides, so that the quiet frames before or after a flash are no repeats. */
    private static int[] changedByMoreThan(double share, double[] changes) {
        return IntStream.range(0, changes.length)
                .filter(frame -> {
                    double before = greatest(changes, frame - NEIGHBOURS, frame);
                    double after = greatest(changes, frame + 1, frame + 1 + NEIGHBOURS);
                    boolean nearAnEnd = frame <= NEIGHBOURS || frame >= changes.length - NEIGHBOURS;
                    double change = nearAnEnd ? Math.max(before, after) : Math.min(before, after);
                    return Double.isNaN(changes[frame]) || changes[frame] > share * change;
                })
                .toArray();
    }

    private static double greatest(double[] changes, int from, int to) {
        return Arrays.stream(changes, Math.max(0, from), Math.min(changes.length, to))
                .filter(change -> change > 0)
                .max()
                .orElse(0);
    }

    /** Repeats that come from a difference of rates are regular, which a quiet scene is not. */
    private static boolean keepsABeat(int[] fresh, int stored) {
        if (fresh.length < 5 || fresh.length == stored) {
            return false;
        }
        int[] steps = steps(fresh);
        int usual = (int) Quantiles.of(Arrays.stream(steps).asDoubleStream().toArray(), 0.5);
        return (usual > 1 && placesOf(usual, steps).length >= 0.75 * steps.length) || isRoundedRate(steps, 3);
    }

    /** A video's key frame differs from the frame before even when it is a repeat, but it comes off the beat. */
    private static int[] withoutEarlyFrames(int[] fresh) {
        int[] steps = steps(fresh);
        int beat = (int) Quantiles.of(Arrays.stream(steps).asDoubleStream().toArray(), 0.5);
        if (placesOf(beat, steps).length < 0.75 * steps.length) {
            return fresh;
        }
        IntStream.Builder kept = IntStream.builder().add(fresh[0]);
        for (int i = 1; i < fresh.length; i++) {
            if (i < steps.length && steps[i - 1] + steps[i] == beat) {
                i++;
            }
            kept.add(fresh[i]);
        }
        return kept.build().toArray();
    }

    private static int[] steps(int[] places) {
        return IntStream.range(1, places.length)
                .map(i -> places[i] - places[i - 1])
                .toArray();
    }

    private static int[] placesOf(int length, int[] steps) {
        return IntStream.range(0, steps.length).filter(i -> steps[i] == length).toArray();
    }
}
