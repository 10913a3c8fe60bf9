package unravel.preprocess.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import unravel.imaging.Stack;

/** The shape of a frame, with what can be done to sets of its pixels. */
record PixelGrid(int width, int height) {
    /** A rectangle of pixels, with all four edges included. */
    record Bounds(int left, int top, int right, int bottom) {}

    static PixelGrid of(Stack stack) {
        return new PixelGrid(stack.width(), stack.height());
    }

    int pixels() {
        return width * height;
    }

    /** The pixel that many columns and rows further on; -1 beyond the frame. */
    int moved(int pixel, int columns, int rows) {
        int x = pixel % width + columns;
        int y = pixel / width + rows;
        return x < 0 || x >= width || y < 0 || y >= height ? -1 : y * width + x;
    }

    /** That pixel's value; NaN beyond the frame. */
    float valueAt(float[] image, int pixel, int columns, int rows) {
        int other = moved(pixel, columns, rows);
        return other < 0 ? Float.NaN : image[other];
    }

    boolean isOnBorder(int pixel) {
        return pixel < width || pixel >= pixels() - width || pixel % width == 0 || pixel % width == width - 1;
    }

    int[] border() {
        return IntStream.range(0, pixels()).filter(this::isOnBorder).toArray();
    }

    BitSet where(IntPredicate test) {
        BitSet pixels = new BitSet(pixels());
        for (int pixel = 0; pixel < pixels(); pixel++) {
            if (test.test(pixel)) {
                pixels.set(pixel);
            }
        }
        return pixels;
    }

    /** The members that are joined to the start by sides or corners, less those seen before. They are then seen. */
    int[] patch(int start, IntPredicate member, BitSet seen) {
        int[] found = {start};
        int count = 1;
        seen.set(start);
        for (int done = 0; done < count; done++) {
            for (int step = 0; step < 9; step++) {
                int next = moved(found[done], step % 3 - 1, step / 3 - 1);
                if (next >= 0 && !seen.get(next) && member.test(next)) {
                    seen.set(next);
                    found = count < found.length ? found : Arrays.copyOf(found, 4 * count);
                    found[count++] = next;
                }
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** The patches that hold any of the starts. */
    List<int[]> patches(int[] starts, IntPredicate member) {
        List<int[]> patches = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int start : starts) {
            if (!seen.get(start) && member.test(start)) {
                patches.add(patch(start, member, seen));
            }
        }
        return patches;
    }

    List<int[]> patches(BitSet pixels) {
        return patches(pixels.stream().toArray(), pixels::get);
    }

    /** With every pixel that lies no more than that many columns and rows from one of them. */
    BitSet grown(BitSet pixels, int reach) {
        BitSet grown = new BitSet(pixels());
        pixels.stream()
                .forEach(pixel -> fill(
                        grown,
                        new Bounds(
                                pixel % width - reach,
                                pixel / width - reach,
                                pixel % width + reach,
                                pixel / width + reach)));
        return grown;
    }

    /** As far as the rectangle lies in the frame. */
    void fill(BitSet pixels, Bounds box) {
        for (int row = Math.max(0, box.top); row <= Math.min(height - 1, box.bottom); row++) {
            pixels.set(row * width + Math.max(0, box.left), row * width + Math.min(width - 1, box.right) + 1);
        }
    }

    Bounds bounds(int[] patch) {
        IntSummaryStatistics columns =
                Arrays.stream(patch).map(pixel -> pixel % width).summaryStatistics();
        IntSummaryStatistics rows =
                Arrays.stream(patch).map(pixel -> pixel / width).summaryStatistics();
        return new Bounds(columns.getMin(), rows.getMin(), columns.getMax(), rows.getMax());
    }
}
