package unravel.preprocess.faults;

import java.util.BitSet;
import java.util.List;
import unravel.imaging.FrameSource;
import unravel.imaging.Stack;
import unravel.preprocess.stage.Cleanup;
import unravel.preprocess.stage.Placement;
import unravel.settings.Cleaning;
import unravel.support.Workers;

/** Finds the text in whole frames, for pictures that show more than the part which is solved. */
public final class Captions {
    private static final int MOST_FRAMES = 40;

    private Captions() {}

    /** From frames in the middle of the stack. */
    public static BitSet find(FrameSource source) {
        if (source.isComplex()) {
            return new BitSet();
        }
        int count = Math.min(MOST_FRAMES, source.frameCount());
        Stack some = Stack.load(source, (source.frameCount() - count) / 2, count);
        Cleanup cleanup = new Cleanup(some, Cleaning.DEFAULTS, Placement.whole(some), Workers.everyCore());
        List.of(new EmptyFrames(), new Padding(), new Markings()).forEach(stage -> stage.apply(cleanup));
        return cleanup.finish().text();
    }
}
