package unravel.io.stack;

import java.util.List;
import unravel.imaging.Calibration;
import unravel.io.SampleType;
import unravel.settings.Selection;

/**
 * What a format's reader found. Its size has passed {@link Limits}.
 *
 * @param axisOrders the ways in which a three-dimensional array could be read, the one in use first
 * @param panes the views of tissue that the file says a frame holds
 */
public record StoredStack(
        String format,
        int width,
        int height,
        int frameCount,
        SampleType type,
        boolean complex,
        Calibration calibration,
        Planes planes,
        Timing timing,
        List<AmbiguousFileException.Answer> axisOrders,
        List<Selection.Region> panes) {

    /** Real frames, of which nothing more is known. */
    public static StoredStack of(
            String format, int width, int height, int frames, SampleType type, Calibration calibration, Planes planes) {
        return new StoredStack(
                format, width, height, frames, type, false, calibration, planes, Timing.UNKNOWN, List.of(), List.of());
    }

    public StoredStack withTiming(Timing value) {
        return new StoredStack(
                format, width, height, frameCount, type, complex, calibration, planes, value, axisOrders, panes);
    }

    public StoredStack withPanes(List<Selection.Region> value) {
        return new StoredStack(
                format, width, height, frameCount, type, complex, calibration, planes, timing, axisOrders, value);
    }

    /** Other frames of the same size and kind. */
    public StoredStack withFrames(int count, Planes frames, Calibration known) {
        return new StoredStack(
                format, width, height, count, type, complex, known, frames, Timing.UNKNOWN, axisOrders, panes);
    }
}
