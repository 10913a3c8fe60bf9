package unravel.motion;

import java.util.Optional;
import java.util.function.Supplier;

/** Gives all blocks and windows of an acquisition one still frame: that of the first among them to show tissue. */
public interface Anchor {
    /** For frames that are pooled with no others. */
    Anchor NONE = own -> Optional.empty();

    /**
     * Asked only for frames that show tissue.
     *
     * @param own makes the still frame of those frames
     * @return the still frame of earlier ones; empty when these are the first
     */
    Optional<StillFrame> earlier(Supplier<StillFrame> own);
}
