package unravel.preprocess.stage;

import java.util.stream.IntStream;
import unravel.imaging.Stack;

/** Chooses frames from all over a stack, to judge the whole by. */
public final class Spread {
    private Spread() {}

    /** At most so many frames that hold something, evenly spaced and in order. */
    public static int[] frames(Stack stack, int most) {
        return some(measuredFrames(stack), most);
    }

    /** Fewer when the frames are large, so that they hold about so many pixels in all. */
    public static int count(int framePixels, int pixels, int fewest, int most) {
        return Math.max(fewest, Math.min(most, pixels / framePixels));
    }

    /** The frames that are not NaN throughout. */
    public static int[] measuredFrames(Stack stack) {
        return IntStream.range(0, stack.frameCount())
                .filter(frame -> holdsAny(stack.real()[frame]))
                .toArray();
    }

    public static int[] some(int[] all, int most) {
        int count = Math.min(all.length, most);
        return IntStream.range(0, count)
                .map(i -> all[(int) ((i + 0.5) * all.length / count)])
                .toArray();
    }

    private static boolean holdsAny(float[] frame) {
        for (float value : frame) {
            if (!Float.isNaN(value)) {
                return true;
            }
        }
        return false;
    }
}
