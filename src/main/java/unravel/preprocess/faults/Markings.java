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

    private static final double LARGEST_WORD = 0.06;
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
        if (history.isScreen) {
            cleanup.markScreen();
        }
        PixelGrid grid = history.grid;
        BitSet text = Ink.find(history);
        BitSet surround = new BitSet();
        BitSet faulty = new BitSet();
        for (int[] patch : grid.patches(StalePixels.find(history))) {
            for (int pixel : patch) {
                (patch.length <= SPECK && isAmongMeasured(history, pixel)
                                ? faulty
                                : history.held[pixel] > 0.02 * history.steps ? text : surround)
                        .set(pixel);
            }
        }
        box(history, text);
        cleanup.leaveOut(surround);

        cleanup.workers().cancellation().throwIfRequested();
        BitSet gone = (BitSet) surround.clone();
        gone.or(text);
        faulty.or(LonePixels.find(history, gone));
        faulty.andNot(gone);
        BitSet scraps = grid.grown(text, 2);
        scraps.and(faulty);
        text.or(scraps);
        faulty.andNot(scraps);
        cleanup.leaveOutText(text);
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

    /** Takes in the scraps beside the text, and fills a box round each word: a hole in its shape could still be read. */
    private static void box(PixelHistory history, BitSet text) {
        if (text.isEmpty()) {
            return;
        }
        PixelGrid grid = history.grid;
        BitSet drawn = grid.where(pixel -> text.get(pixel) || history.held[pixel] > StalePixels.MOSTLY * history.steps);
        BitSet words = grid.grown(drawn, 1);
        for (int[] word : grid.patches(text.stream().toArray(), words::get)) {
            PixelGrid.Bounds box = grid.bounds(word);
            if ((box.right() - box.left() + 1.0) * (box.bottom() - box.top() + 1) < LARGEST_WORD * grid.pixels()) {
                grid.fill(text, box);
            }
        }
    }

    private static boolean isAmongMeasured(PixelHistory history, int pixel) {
        return IntStream.range(0, 9)
                .anyMatch(step ->
                        history.grid.valueAt(history.repeats, pixel, step % 3 - 1, step / 3 - 1) < StalePixels.MOSTLY);
    }
}
