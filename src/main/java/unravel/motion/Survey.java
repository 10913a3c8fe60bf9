package unravel.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import unravel.imaging.Stack;

/**
 * A glance at a few hundred pixels of each frame, which costs next to nothing and chooses the frames worth a closer
 * look. Frames that show nothing are never chosen.
 */
final class Survey {
    private static final int POINTS = 400;
    private static final int SPREAD = 12;
    private static final int GAP = 3;
    /** Frames at multiples of this, wrapped round, are evenly spread and in step with no heartbeat. */
    private static final double GOLDEN = 0.6180339887498949;

    private final Stack frames;
    private final int[] pixels = new int[POINTS];
    private final List<Integer> spread = new ArrayList<>();

    Survey(Stack frames) {
        this.frames = frames;
        SplittableRandom random = new SplittableRandom(0);
        Arrays.setAll(pixels, point -> random.nextInt(frames.width() * (frames.height() - GAP) - GAP));
        Arrays.sort(pixels);
        for (int i = 0; i < 4 * SPREAD && spread.size() < SPREAD; i++) {
            int frame = (int) (i * GOLDEN % 1 * frames.frameCount());
            if (!spread.contains(frame) && likeness(signs(frame), signs(frame)) > 0) {
                spread.add(frame);
            }
        }
        spread.sort(null);
    }

    /** Frames from all through the stack, in order. */
    List<Integer> spread() {
        return spread;
    }

    /** The one of those that is most like the others: the tissue at rest rather than in a gasp. */
    int typical() {
        List<float[]> all = spread.stream().map(this::signs).toList();
        double[] sums = all.stream()
                .mapToDouble(one ->
                        all.stream().mapToDouble(other -> likeness(one, other)).sum())
                .toArray();
        return spread.get(
                IntStream.range(0, sums.length).reduce(0, (best, next) -> sums[next] > sums[best] ? next : best));
    }

    /** The frames that are least like the given one, in which a brief motion shows if any does. */
    List<Integer> leastLike(int frame, int count) {
        float[] own = signs(frame);
        double[] likeness = new double[frames.frameCount()];
        Arrays.setAll(likeness, other -> likeness(own, signs(other)));
        return IntStream.range(0, likeness.length)
                .filter(other -> !Double.isNaN(likeness[other]))
                .boxed()
                .sorted(Comparator.comparingDouble(other -> likeness[other]))
                .limit(count)
                .toList();
    }

    /** Whether each pixel is brighter than one nearby, which no gain, compression or single bright spot can sway. */
    private float[] signs(int frame) {
        float[] signs = new float[POINTS];
        for (int i = 0; i < POINTS; i++) {
            double step = level(frame, pixels[i]) - level(frame, pixels[i] + GAP * (frames.width() + 1));
            signs[i] = step > 0 ? 1 : step < 0 ? -1 : 0;
        }
        return signs;
    }

    private double level(int frame, int pixel) {
        double real = frames.real()[frame][pixel];
        float[][] imaginary = frames.imaginary();
        return imaginary == null ? real : real * real + (double) imaginary[frame][pixel] * imaginary[frame][pixel];
    }

    /** NaN when either frame is blank. */
    private static double likeness(float[] one, float[] other) {
        float both = 0;
        float first = 0;
        float second = 0;
        for (int i = 0; i < POINTS; i++) {
            both += one[i] * other[i];
            first += one[i] * one[i];
            second += other[i] * other[i];
        }
        return both / Math.sqrt(first * second);
    }
}
