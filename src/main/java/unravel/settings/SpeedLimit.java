package unravel.settings;

import unravel.imaging.Calibration;
import unravel.support.InputException;

/** The highest speed that is searched for, in mm/s when {@code physical}, otherwise in pixels per frame. */
public record SpeedLimit(double value, boolean physical) {
    public SpeedLimit {
        InputException.requirePositive("The speed limit", value);
    }

    /** With oblong pixels, along the axis where the speed covers more of them. */
    public double pixelsPerFrame(Calibration calibration) {
        if (!physical) {
            return value;
        }
        Calibration.PixelSize size = calibration.pixelSize();
        Double rate = calibration.frameRateHz();
        if (size == null || rate == null) {
            throw new InputException("A speed limit in mm/s needs the pixel size and the frame rate: "
                    + "enter them, or give the limit in pixels per frame.");
        }
        return value / rate / Math.min(size.xMm(), size.yMm());
    }
}
