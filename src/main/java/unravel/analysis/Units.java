package unravel.analysis;

import unravel.imaging.Calibration;

/**
 * The units in which results are shown: millimetres and seconds as far as they are known, else pixels and frames.
 *
 * @param length a pixel's width, in the length unit
 * @param aspect a pixel's height over its width
 * @param time a frame's duration, in the time unit
 */
public record Units(double length, double aspect, double time, boolean millimetres, boolean seconds) {

    static Units of(Calibration calibration) {
        Calibration.PixelSize size = calibration.pixelSize();
        Double rate = calibration.frameRateHz();
        return new Units(
                size == null ? 1 : size.xMm(),
                size == null ? 1 : size.yMm() / size.xMm(),
                rate == null ? 1 : 1 / rate,
                size != null,
                rate != null);
    }

    /** The true length of a step of so many columns and rows, in pixel widths. */
    public double norm(double columns, double rows) {
        double down = rows * aspect;
        return Math.sqrt(columns * columns + down * down);
    }

    /** One pixel width per frame, in the speed unit. */
    public double speed() {
        return length / time;
    }

    /** A pixel's width in the unit for small things, such as vessels. */
    public double fineLength() {
        return millimetres ? 1000 * length : length;
    }

    public String lengthUnit() {
        return millimetres ? "mm" : "px";
    }

    public String fineLengthUnit() {
        return millimetres ? "µm" : "px";
    }

    String timeUnit() {
        return seconds ? "s" : "frames";
    }

    public String speedUnit() {
        return lengthUnit() + (seconds ? "/s" : "/frame");
    }
}
