package unravel.settings;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which pixels are used. One must pass every test that is given.
 *
 * @param keep a pixel must lie in one of these, unless there are none
 * @param leaveOut a pixel must lie in none of these
 * @param automatic whether Unravel also leaves out what it finds itself: faulty pixels, text, padding and empty frames
 */
public record Mask(
        List<MaskPolygon> keep,
        List<MaskPolygon> leaveOut,
        @Nullable MaskImage image,
        boolean automatic) {
    public static final Mask DEFAULTS = new Mask(List.of(), List.of(), null, true);

    public Mask {
        keep = List.copyOf(keep);
        leaveOut = List.copyOf(leaveOut);
    }

    /** Whether the user has drawn or given anything. */
    public boolean isGiven() {
        return !keep.isEmpty() || !leaveOut.isEmpty() || image != null;
    }

    public Mask withKeep(List<MaskPolygon> value) {
        return new Mask(value, leaveOut, image, automatic);
    }

    public Mask withLeaveOut(List<MaskPolygon> value) {
        return new Mask(keep, value, image, automatic);
    }

    public Mask withImage(@Nullable MaskImage value) {
        return new Mask(keep, leaveOut, value, automatic);
    }

    public Mask withAutomatic(boolean value) {
        return new Mask(keep, leaveOut, image, value);
    }
}
