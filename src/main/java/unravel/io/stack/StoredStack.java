package unravel.io.stack;

import java.util.List;
import unravel.imaging.Calibration;
import unravel.io.SampleType;

/** What a format's reader found. Its size has passed {@link Limits}. */
public record StoredStack(
        String format,
        int width,
        int height,
        int frameCount,
        SampleType type,
        boolean complex,
        Calibration calibration,
        List<AmbiguousFileException.Answer> axisOrders,
        Planes planes) {}
