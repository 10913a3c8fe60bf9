package unravel.preprocess.stage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import unravel.imaging.FrameSource;
import unravel.support.Wording;

/** Where some frames lie in the whole stack, whose pixels and frame numbers are the ones that users know. */
public record Placement(int left, int top, int firstFrame, int wholeWidth, int wholeHeight) {
    private static final int MOST_NAMED = 8;

    /** Of frames that are the whole stack. */
    public static Placement whole(FrameSource stack) {
        return new Placement(0, 0, 0, stack.width(), stack.height());
    }

    /** Names frames, given by their place among these, as in "frame 30" or "frames 3, 8-9". */
    public String nameFrames(BitSet frames) {
        List<String> runs = new ArrayList<>();
        for (int start = frames.nextSetBit(0); start >= 0; start = frames.nextSetBit(frames.nextClearBit(start))) {
            int last = frames.nextClearBit(start) - 1;
            runs.add((firstFrame + start) + (last == start ? "" : "-" + (firstFrame + last)));
        }
        return (frames.cardinality() == 1 ? "frame " : "frames ") + Wording.some(runs, MOST_NAMED);
    }

    /** Names a pixel of frames of that width, as in "(12, 40)". */
    public String namePixel(int pixel, int width) {
        return "(" + (left + pixel % width) + ", " + (top + pixel / width) + ")";
    }
}
