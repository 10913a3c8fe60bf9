package unravel.settings;

import org.jspecify.annotations.Nullable;

/**
 * How the tissue is held still.
 *
 * @param contrast the half of a dual view that is solved, while the other gives the motion; null for a single view
 * @param rejected frames to leave out, however well they match
 * @param kept frames to keep, however badly they match, unless they are also {@code rejected}
 */
public record Steadying(MotionModel model, @Nullable ContrastSide contrast, FrameSet rejected, FrameSet kept) {
    public static final Steadying DEFAULTS = new Steadying(MotionModel.AUTO, null, FrameSet.EMPTY, FrameSet.EMPTY);

    public Steadying withModel(MotionModel value) {
        return new Steadying(value, contrast, rejected, kept);
    }

    public Steadying withContrast(@Nullable ContrastSide value) {
        return new Steadying(model, value, rejected, kept);
    }

    public Steadying withRejected(FrameSet value) {
        return new Steadying(model, contrast, value, kept);
    }

    public Steadying withKept(FrameSet value) {
        return new Steadying(model, contrast, rejected, value);
    }
}
