package unravel.settings;

import org.jspecify.annotations.Nullable;
import unravel.support.InputException;

/** The part of a stack to solve; null is all of it. Tracks keep the whole stack's coordinates and frame numbers. */
public record Selection(@Nullable Region region, @Nullable Frames frames) {
    public static final Selection ALL = new Selection(null, null);

    /** A rectangle of pixels. */
    public record Region(int x, int y, int width, int height) {
        public Region {
            if (x < 0 || y < 0 || width < 1 || height < 1) {
                throw new InputException("A region needs a corner at 0 or more and a size of at least one pixel.");
            }
        }
    }

    /** Frames from {@code first} to {@code last}, both included. */
    public record Frames(int first, int last) {
        public Frames {
            if (first < 0 || last <= first) {
                throw new InputException("A range of frames starts at 0 or later and holds at least two, unlike "
                        + first + " to " + last + ".");
            }
        }
    }
}
