package unravel.preprocess.stage;

import unravel.imaging.Stack;

/** Tells which pixels hold something other than zero or NaN in some frame. */
public final class LitPixels {
    private LitPixels() {}

    public static boolean[] of(Stack stack) {
        boolean[] lit = new boolean[stack.width() * stack.height()];
        float[][] imaginary = stack.imaginary();
        int count = 0;
        for (int frame = 0; frame < stack.frameCount() && count < lit.length; frame++) {
            count += mark(stack.real()[frame], lit);
            count += imaginary == null ? 0 : mark(imaginary[frame], lit);
        }
        return lit;
    }

    private static int mark(float[] frame, boolean[] lit) {
        int added = 0;
        for (int pixel = 0; pixel < lit.length; pixel++) {
            if (!lit[pixel] && Math.abs(frame[pixel]) > 0) {
                lit[pixel] = true;
                added++;
            }
        }
        return added;
    }
}
