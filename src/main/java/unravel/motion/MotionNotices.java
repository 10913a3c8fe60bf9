package unravel.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import unravel.settings.FrameSet;
import unravel.settings.MotionModel;
import unravel.support.Notice;
import unravel.support.Numbers;
import unravel.support.Wording;

/** Says what was done about motion, once for a whole acquisition. */
public final class MotionNotices {
    private static final int MOST_NAMED = 8;

    private MotionNotices() {}

    /** From the record of each block, which were made with that model. */
    public static List<Notice> of(List<MotionRecord> blocks, MotionModel model) {
        List<Notice> notices = new ArrayList<>();
        if (blocks.stream().anyMatch(block -> !block.motion().isStill())) {
            String size = Numbers.format(excursion(blocks), 2);
            notices.add(
                    Notice.assumed(
                            (model == MotionModel.DRIFT
                                            ? "The tracks drift together by " + size + " px, which is taken out."
                                            : "The tissue moves by up to " + size + " px, and is held still.")
                                    + " Maps and measurements use the corrected positions; set the motion to none to keep those seen."));
        }
        addRejected(blocks, notices);
        for (Doubt doubt : Doubt.values()) {
            List<Integer> where = IntStream.range(0, blocks.size())
                    .filter(block -> blocks.get(block).doubts().contains(doubt))
                    .boxed()
                    .toList();
            if (!where.isEmpty()) {
                String place = where.size() == blocks.size()
                        ? ""
                        : (where.size() == 1 ? " This is so in block " : " This is so in blocks ") + some(where) + ".";
                notices.add(noticeOf(doubt, place));
            }
        }
        return notices;
    }

    /** The diagonal of the box that the mean shift keeps to, in pixels. */
    private static double excursion(List<MotionRecord> blocks) {
        double[] least = new double[2];
        double[] most = new double[2];
        for (MotionRecord block : blocks) {
            for (int frame = block.firstFrame(); frame <= block.lastFrame(); frame++) {
                double[] shift = block.meanShift(frame);
                for (int axis = 0; axis < 2; axis++) {
                    least[axis] = Math.min(least[axis], shift[axis]);
                    most[axis] = Math.max(most[axis], shift[axis]);
                }
            }
        }
        return Math.hypot(most[0] - least[0], most[1] - least[1]);
    }

    private static void addRejected(List<MotionRecord> blocks, List<Notice> notices) {
        List<FrameSet.Run> runs = IntStream.range(0, blocks.size())
                .mapToObj(block -> blocks.get(block).rejectedFrames(block))
                .flatMap(frames -> frames.runs().stream())
                .toList();
        int count = runs.stream().mapToInt(run -> run.last() - run.first() + 1).sum();
        if (count > 0) {
            notices.add(Notice.leftOut((count == 1 ? "1 frame is" : count + " frames are")
                    + " rejected, for not matching the tissue at rest or by your choice: " + some(runs)
                    + ". To change which, list the frames to keep or to reject."));
        }
    }

    private static Notice noticeOf(Doubt doubt, String place) {
        return switch (doubt) {
            case NOTHING_LASTS ->
                Notice.warning("No motion was corrected, since nothing in the frames lasts from one moment to another."
                        + place + " Give the frames as they were before any clutter filter or, for particles that only"
                        + " diffuse, set the motion to drift.");
            case FLOW ->
                Notice.assumed("All that the frames show moves together, and was taken for a flow." + place
                        + " If it is tissue or a drifting stage, set the motion to smooth or rigid.");
            case OTHER_TISSUE ->
                Notice.warning("The tissue stops matching that at the start, so later tracks could not be laid on the"
                        + " earlier ones and the map may show a vessel twice." + place
                        + " If the probe was moved, solve what comes before and after that separately.");
        };
    }

    private static String some(List<?> items) {
        return Wording.some(items.stream().map(String::valueOf).toList(), MOST_NAMED);
    }
}
