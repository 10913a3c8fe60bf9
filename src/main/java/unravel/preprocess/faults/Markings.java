package unravel.preprocess.faults;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import unravel.imaging.Stack;
import unravel.preprocess.stage.CleaningStage;
import unravel.preprocess.stage.Cleanup;
import unravel.preprocess.stage.Spread;
import unravel.support.Notice;
import unravel.support.Wording;

/** Leaves out what is in real frames but was never measured: their surround, text, clocks, counters and bad pixels. */
public final class Markings implements CleaningStage {
    private static final int FEWEST_FRAMES = 5;
    /** Patches of up to so many pixels are faults of the sensor rather than something drawn. */
    private static final int SPECK = 4;

    private static final int MOST_NAMED = 4;
    private static final String REMEDY = " If that is wrong, switch the automatic mask off.";

    @Override
    public void apply(Cleanup cleanup) {
        Stack stack = cleanup.stack();
        if (stack.isComplex() || !cleanup.settings().mask().automatic()) {
            return;
        }
        int[] frames = Spread.measuredFrames(stack);
        if (frames.length < FEWEST_FRAMES) {
            return;
        }
        PixelHistory history = new PixelHistory(stack, frames, cleanup.workers().cancellation());
        PixelGrid grid = history.grid;
        BitSet text = Ink.find(history);
        BitSet surround = new BitSet();
        BitSet faulty = new BitSet();
        for (int[] patch : grid.patches(StalePixels.find(history))) {
            for (int pixel : patch) {
                (patch.length <= SPECK && isAmongMeasured(history, pixel)
                                ? faulty
                                : history.lit[pixel] > 0 ? text : surround)
                        .set(pixel);
            }
        }
        cleanup.leaveOut(surround);
        cleanup.leaveOutText(text);
        cleanup.workers().cancellation().throwIfRequested();
        BitSet gone = (BitSet) surround.clone();
        gone.or(text);
        faulty.or(LonePixels.find(history, gone));
        faulty.andNot(gone);
        cleanup.leaveOut(faulty);

        if (!surround.isEmpty()) {
            cleanup.note(Padding.SURROUND);
        }
        if (!text.isEmpty()) {
            cleanup.note(Notice.leftOut("Text or something drawn on the frames covers "
                    + Wording.count(text.cardinality(), "pixel") + ", from "
                    + cleanup.placement().namePixel(text.nextSetBit(0), grid.width()) + " on." + REMEDY));
        }
        if (!faulty.isEmpty()) {
            List<String> names = faulty.stream()
                    .mapToObj(pixel -> cleanup.placement().namePixel(pixel, grid.width()))
                    .toList();
            cleanup.note(Notice.leftOut(Wording.count(names.size(), "hot, dead or counting pixel") + ", at "
                    + Wording.some(names, MOST_NAMED) + "." + REMEDY));
        }
    }

    private static boolean isAmongMeasured(PixelHistory history, int pixel) {
        return IntStream.range(0, 9)
                .anyMatch(step ->
                        history.grid.valueAt(history.repeats, pixel, step % 3 - 1, step / 3 - 1) < StalePixels.MOSTLY);
    }
}
