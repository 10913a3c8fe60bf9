package unravel.preprocess;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Stack;

/**
 * The part of the frames that was measured: the smallest rectangle round it, and the pixels of that rectangle that
 * still lie outside, being NaN in every frame.
 */
public record Field(int left, int top, int width, int height, boolean @Nullable [] outside) {
    static Field of(Stack stack) {
        boolean[] outside = new boolean[stack.width() * stack.height()];
        for (int pixel = 0; pixel < outside.length; pixel++) {
            outside[pixel] = isNeverMeasured(stack, pixel);
        }
        return around(outside, stack.width(), stack.height());
    }

    public int pixels() {
        return width * height;
    }

    public boolean contains(int pixel) {
        return outside == null || !outside[pixel];
    }

    /** Copies this rectangle out of a whole frame. */
    void crop(float[] frame, int frameWidth, float[] out) {
        for (int row = 0; row < height; row++) {
            System.arraycopy(frame, (top + row) * frameWidth + left, out, row * width, width);
        }
    }

    private static boolean isNeverMeasured(Stack stack, int pixel) {
        for (float[] frame : stack.real()) {
            if (!Float.isNaN(frame[pixel])) {
                return false;
            }
        }
        return true;
    }

    private static Field around(boolean[] outside, int width, int height) {
        int left = width;
        int right = -1;
        int top = height;
        int bottom = -1;
        int inside = 0;
        for (int pixel = 0; pixel < outside.length; pixel++) {
            if (!outside[pixel]) {
                left = Math.min(left, pixel % width);
                right = Math.max(right, pixel % width);
                top = Math.min(top, pixel / width);
                bottom = pixel / width;
                inside++;
            }
        }
        if (inside == 0) {
            Arrays.fill(outside, true);
            return new Field(0, 0, width, height, outside);
        }
        int columns = right - left + 1;
        int rows = bottom - top + 1;
        boolean[] cropped = new boolean[columns * rows];
        for (int row = 0; row < rows; row++) {
            System.arraycopy(outside, (top + row) * width + left, cropped, row * columns, columns);
        }
        return new Field(left, top, columns, rows, inside == cropped.length ? null : cropped);
    }
}
