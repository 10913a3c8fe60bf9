package unravel.motion;

/** Why frames were not held still, although the user may have expected it. Stored files depend on the names. */
public enum Doubt {
    /** A model was asked for, but there was nothing to register. */
    NOTHING_LASTS,
    /** What moved was taken for a flow of bubbles. */
    FLOW,
    /** The frames could not be laid on the acquisition's still frame. */
    OTHER_TISSUE
}
