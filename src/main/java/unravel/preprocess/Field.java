package unravel.preprocess;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Stack;

/**
 * The part of the frames that was measured: the smallest rectangle round it, and the pixels of that rectangle that
 * still lie outside. NaN is outside, and so is a zero border unless the stack has been thresholded.
 */
public record Field(int left, int top, int width, int height, boolean @Nullable [] outside) {
    /** With more zeros than this among its live pixels, a stack's zeros are values rather than padding. */
    private static final double THRESHOLDED_SHARE = 0.3;

    static Field of(Stack stack) {
        int pixels = stack.width() * stack.height();
        boolean[] blank = new boolean[pixels];
        for (int pixel = 0; pixel < pixels; pixel++) {
            blank[pixel] = isBlank(stack, pixel);
        }
        boolean[] outside = isThresholded(stack, blank) ? new boolean[pixels] : touchingBorder(blank, stack.width());
        for (int pixel = 0; pixel < pixels; pixel++) {
            outside[pixel] |= blank[pixel] && Float.isNaN(stack.real()[0][pixel]);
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

    private static boolean isBlank(Stack stack, int pixel) {
        for (int frame = 0; frame < stack.frameCount(); frame++) {
            if (!isZero(stack, frame, pixel) && !Float.isNaN(stack.real()[frame][pixel])) {
                return false;
            }
        }
        return true;
    }

    private static boolean isZero(Stack stack, int frame, int pixel) {
        float[][] imaginary = stack.imaginary();
        return stack.real()[frame][pixel] == 0 && (imaginary == null || imaginary[frame][pixel] == 0);
    }

    private static boolean isThresholded(Stack stack, boolean[] blank) {
        long live = 0;
        long zeros = 0;
        for (int frame = 0; frame < stack.frameCount(); frame += 1 + stack.frameCount() / 8) {
            for (int pixel = 0; pixel < blank.length; pixel++) {
                live += blank[pixel] ? 0 : 1;
                zeros += !blank[pixel] && isZero(stack, frame, pixel) ? 1 : 0;
            }
        }
        return zeros >= THRESHOLDED_SHARE * live;
    }

    private static boolean[] touchingBorder(boolean[] blank, int width) {
        boolean[] reached = new boolean[blank.length];
        int[] pending = new int[blank.length];
        int count = 0;
        for (int pixel = 0; pixel < blank.length; pixel++) {
            int column = pixel % width;
            if (blank[pixel]
                    && (pixel < width || pixel >= blank.length - width || column == 0 || column == width - 1)) {
                reached[pixel] = true;
                pending[count++] = pixel;
            }
        }
        while (count > 0) {
            int pixel = pending[--count];
            for (int next : new int[] {pixel - 1, pixel + 1, pixel - width, pixel + width}) {
                if (next >= 0 && next < blank.length && blank[next] && !reached[next]) {
                    reached[next] = true;
                    pending[count++] = next;
                }
            }
        }
        return reached;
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
