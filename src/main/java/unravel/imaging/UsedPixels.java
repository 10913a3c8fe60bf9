package unravel.imaging;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/** The pixels in which sources were sought: a box, less those in it that were left out of every frame. Immutable. */
public final class UsedPixels {
    private final int left;
    private final int top;
    private final int width;
    private final int height;
    private final BitSet leftOut;

    private UsedPixels(int left, int top, int width, int height, BitSet leftOut) {
        this.left = left;
        this.top = top;
        this.width = width;
        this.height = height;
        this.leftOut = leftOut;
    }

    public static UsedPixels box(int left, int top, int width, int height) {
        return new UsedPixels(left, top, width, height, new BitSet());
    }

    /** Those of a box that pass a test of their index, which counts row by row within the box. */
    public static UsedPixels where(int left, int top, int width, int height, IntPredicate isUsed) {
        BitSet leftOut = new BitSet();
        for (int pixel = 0; pixel < width * height; pixel++) {
            leftOut.set(pixel, !isUsed.test(pixel));
        }
        return new UsedPixels(left, top, width, height, leftOut);
    }

    /**
     * The inverse of {@link #encoded}.
     *
     * @throws IllegalArgumentException when the numbers do not agree with each other
     */
    public static UsedPixels decoded(List<Integer> numbers) {
        if (numbers.size() < 4 || numbers.stream().anyMatch(number -> number < 0)) {
            throw new IllegalArgumentException("The used pixels need a box.");
        }
        List<Integer> runs = numbers.subList(4, numbers.size());
        long pixels = (long) numbers.get(2) * numbers.get(3);
        if (pixels > Integer.MAX_VALUE
                || runs.stream().mapToLong(Integer::longValue).sum() != pixels) {
            throw new IllegalArgumentException("The runs of used pixels do not fill their box.");
        }
        BitSet leftOut = new BitSet();
        int start = 0;
        for (int i = 0; i < runs.size(); i++) {
            leftOut.set(start, start + runs.get(i), i % 2 == 0);
            start += runs.get(i);
        }
        return new UsedPixels(numbers.get(0), numbers.get(1), numbers.get(2), numbers.get(3), leftOut);
    }

    /** The box's left, top, width and height; then, row by row, the numbers of pixels left out and used in turn. */
    public List<Integer> encoded() {
        List<Integer> numbers = new ArrayList<>(List.of(left, top, width, height));
        for (int start = 0; start < width * height; ) {
            int next = numbers.size() % 2 == 0 ? leftOut.nextClearBit(start) : leftOut.nextSetBit(start);
            int end = next < 0 ? width * height : next;
            numbers.add(end - start);
            start = end;
        }
        return numbers;
    }

    public int left() {
        return left;
    }

    public int top() {
        return top;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int count() {
        return width * height - leftOut.cardinality();
    }

    /** Whether the nearest pixel to a position was used. */
    public boolean contains(double x, double y) {
        double column = Math.floor(x + 0.5) - left;
        double row = Math.floor(y + 0.5) - top;
        return column >= 0 && column < width && row >= 0 && row < height && !leftOut.get((int) (row * width + column));
    }

    /** The same in a stack whose origin lies that much before this one's. */
    public UsedPixels shifted(int columns, int rows) {
        return new UsedPixels(left + columns, top + rows, width, height, leftOut);
    }

    /** Those that either used. */
    public UsedPixels or(UsedPixels other) {
        if (equals(other)) {
            return this;
        }
        int x = Math.min(left, other.left);
        int y = Math.min(top, other.top);
        int columns = Math.max(left + width, other.left + other.width) - x;
        int rows = Math.max(top + height, other.top + other.height) - y;
        return where(x, y, columns, rows, pixel -> {
            int column = x + pixel % columns;
            int row = y + pixel / columns;
            return contains(column, row) || other.contains(column, row);
        });
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof UsedPixels that
                && left == that.left
                && top == that.top
                && width == that.width
                && height == that.height
                && leftOut.equals(that.leftOut);
    }

    @Override
    public int hashCode() {
        return List.of(left, top, width, height, leftOut).hashCode();
    }
}
