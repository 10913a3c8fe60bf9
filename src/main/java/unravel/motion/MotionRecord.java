package unravel.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import unravel.imaging.ShiftGrid;
import unravel.imaging.TissueMotion;
import unravel.settings.FrameSet;

/**
 * What was measured of the tissue in a run of frames. The arrays are shared: do not write to them.
 *
 * @param match each frame's correlation with the still frame; NaN where it was not measured
 * @param rejected the frames that were left out
 */
public record MotionRecord(int firstFrame, float[] match, boolean[] rejected, TissueMotion motion, Set<Doubt> doubts) {
    /** Nothing was corrected, and no frame left out. */
    public static final MotionRecord NONE =
            new MotionRecord(0, new float[0], new boolean[0], TissueMotion.NONE, Set.of());

    private static final int POINTS_ALONG = 5;

    public MotionRecord {
        if (match.length != rejected.length) {
            throw new IllegalArgumentException("Each frame needs a match and a verdict.");
        }
        doubts = Set.copyOf(doubts);
    }

    /** Whether it holds no frame, as when none was corrected or left out. */
    public boolean isEmpty() {
        return match.length == 0;
    }

    public int lastFrame() {
        return firstFrame + match.length - 1;
    }

    public boolean rejects(int frame) {
        return frame >= firstFrame && frame <= lastFrame() && rejected[frame - firstFrame];
    }

    /** The frames that were left out, as those of the given block. */
    public FrameSet rejectedFrames(int block) {
        return new FrameSet(IntStream.rangeClosed(firstFrame, lastFrame())
                .filter(this::rejects)
                .mapToObj(frame -> new FrameSet.Run(block, frame, frame))
                .toList());
    }

    /** The same in a stack whose origin lies that much before this one's. */
    public MotionRecord shifted(int columns, int rows, int frames) {
        return isEmpty()
                ? this
                : new MotionRecord(firstFrame + frames, match, rejected, motion.shifted(columns, rows, frames), doubts);
    }

    /** A frame's shift along x and along y, in pixels, as the mean over the field. */
    public double[] meanShift(int frame) {
        double[] mean = new double[2];
        if (motion.isStill()) {
            return mean;
        }
        ShiftGrid grid = motion.grid();
        double[] shift = new double[2];
        int points = POINTS_ALONG * POINTS_ALONG;
        for (int point = 0; point < points; point++) {
            int row = point / POINTS_ALONG;
            double x =
                    grid.left() + grid.cellWidth() * (grid.columns() - 3) * (point % POINTS_ALONG + 0.5) / POINTS_ALONG;
            double y = grid.top() + grid.cellHeight() * (grid.rows() - 3) * (row + 0.5) / POINTS_ALONG;
            grid.shift(motion.field(frame), x, y, shift);
            mean[0] += shift[0] / points;
            mean[1] += shift[1] / points;
        }
        return mean;
    }

    /**
     * One record of those of a stack's windows, given in order. Where two overlap, each holds up to the middle. Frames
     * that none of them covers are still, and have no match.
     */
    public static MotionRecord joined(List<MotionRecord> windows) {
        List<MotionRecord> records =
                windows.stream().filter(window -> !window.isEmpty()).toList();
        Set<Doubt> doubts =
                windows.stream().flatMap(window -> window.doubts.stream()).collect(Collectors.toSet());
        if (records.isEmpty()) {
            return new MotionRecord(0, NONE.match, NONE.rejected, TissueMotion.NONE, doubts);
        }
        int first = records.get(0).firstFrame;
        int count = records.get(records.size() - 1).lastFrame() - first + 1;
        TissueMotion moving = records.stream()
                .map(MotionRecord::motion)
                .filter(motion -> !motion.isStill())
                .findFirst()
                .orElse(TissueMotion.NONE);
        float[] unmoved = new float[moving.grid().size()];
        float[] match = new float[count];
        boolean[] rejected = new boolean[count];
        List<float[]> fields = new ArrayList<>();
        for (int frame = first, at = 0; frame < first + count; frame++) {
            MotionRecord next = records.get(Math.min(at + 1, records.size() - 1));
            if (frame
                    >= Math.max(
                            next.firstFrame, (next.firstFrame + records.get(at).lastFrame() + 1) / 2)) {
                at = Math.min(at + 1, records.size() - 1);
            }
            MotionRecord record = records.get(at);
            boolean covered = frame <= record.lastFrame();
            match[frame - first] = covered ? record.match[frame - record.firstFrame] : Float.NaN;
            rejected[frame - first] = record.rejects(frame);
            fields.add(covered && !record.motion.isStill() ? record.motion.field(frame) : unmoved);
        }
        return new MotionRecord(
                first,
                match,
                rejected,
                moving.isStill() ? moving : new TissueMotion(moving.grid(), first, fields),
                doubts);
    }
}
