package unravel.pipeline;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.io.open.OpenStack;
import unravel.motion.Anchor;
import unravel.motion.StillFrame;
import unravel.pipeline.block.BlockResult;
import unravel.pipeline.block.Excerpt;
import unravel.pipeline.block.Footage;
import unravel.settings.Selection;
import unravel.support.InputException;
import unravel.support.Workers;

/**
 * An acquisition's still frame: that of its first window with tissue. A run that resumes, or a shard, reads that window
 * again and finds the very same, so nothing has to be handed from one to another.
 */
final class SharedStill {
    private record Found(int block, int firstFrame, StillFrame still) {}

    private final Plan plan;
    private final Function<Path, OpenStack> opener;
    private @Nullable Found found;

    SharedStill(Plan plan, Function<Path, OpenStack> opener) {
        this.opener = opener;
        this.plan = plan;
    }

    /** The anchor of one window, which remembers whether it was needed. */
    final class Use implements Anchor {
        private final int block;
        private final int firstFrame;
        private final Workers workers;
        private int anchorBlock = BlockResult.UNANCHORED;

        private Use(int block, int firstFrame, Workers workers) {
            this.block = block;
            this.firstFrame = firstFrame;
            this.workers = workers;
        }

        @Override
        public Optional<StillFrame> earlier(Supplier<StillFrame> own) {
            Found first = first(block, firstFrame, own, workers);
            anchorBlock = first.block;
            return first.block == block && first.firstFrame == firstFrame ? Optional.empty() : Optional.of(first.still);
        }

        /** As in {@link BlockResult}. */
        int anchorBlock() {
            return anchorBlock;
        }
    }

    Use forWindow(int block, Excerpt window, Workers workers) {
        return new Use(block, window.firstFrame(), workers);
    }

    /** Whichever window asks first, the answer is the same. */
    private synchronized Found first(int block, int firstFrame, Supplier<StillFrame> own, Workers workers) {
        if (found == null) {
            found = search(block, firstFrame, workers).orElseGet(() -> new Found(block, firstFrame, own.get()));
        }
        return found;
    }

    /** Among the windows before the given one. */
    private Optional<Found> search(int block, int firstFrame, Workers workers) {
        Optional<Found> first = Optional.empty();
        for (int earlier = 0; first.isEmpty() && earlier <= block; earlier++) {
            first = searchBlock(earlier, earlier == block ? firstFrame : Integer.MAX_VALUE, workers);
        }
        return first;
    }

    private Optional<Found> searchBlock(int block, int endFrame, Workers workers) {
        Selection.Frames selected = plan.settings().selection().frames();
        if (endFrame <= (selected == null ? 0 : selected.first())) {
            return Optional.empty();
        }
        try (OpenStack stack = opener.apply(plan.stacks().files().get(block).path())) {
            plan.requireLikeFirst(stack);
            return Excerpt.windows(stack, plan.settings()).stream()
                    .filter(window -> window.firstFrame() < endFrame)
                    .flatMap(window -> StillFrame.of(
                            Footage.read(stack, window, plan.settings(), workers.cancellation())
                                    .maskedTissue(plan.settings(), workers),
                            plan.settings().steadying(),
                            workers)
                            .map(still -> new Found(block, window.firstFrame(), still))
                            .stream())
                    .findFirst();
        } catch (InputException unreadable) {
            // That block's own part reports it.
            return Optional.empty();
        }
    }
}
