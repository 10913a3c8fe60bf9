package unravel.ui.motion;

import java.util.List;
import unravel.io.project.Result;
import unravel.motion.MotionRecord;
import unravel.settings.Settings;
import unravel.ui.model.Block;
import unravel.ui.model.WindowContext;

/**
 * The motion that the page shows, for each block and in the whole stack's coordinates.
 *
 * @param known false until frames have been measured
 */
record ShownMotion(List<MotionRecord> blocks, boolean known) {
    /** The result's, which may cover a whole acquisition, unless the settings have moved on from it. */
    static ShownMotion of(WindowContext context) {
        Result result = context.document.result().get();
        Settings now = context.document.settings().get();
        Settings then = result.settings();
        Block block = context.prepared.block().get();
        boolean current = then != null
                && then.steadying().equals(now.steadying())
                && then.selection().equals(now.selection());
        if (block == null || (current && !result.motion().isEmpty())) {
            return new ShownMotion(result.motion(), then != null);
        }
        return new ShownMotion(List.of(block.outward(block.prepared().motion())), true);
    }

    /** Of the block whose frames the window shows. */
    MotionRecord first() {
        return blocks.isEmpty() ? MotionRecord.NONE : blocks.get(0);
    }

    boolean hasFrames() {
        return blocks.stream().anyMatch(block -> !block.isEmpty());
    }
}
