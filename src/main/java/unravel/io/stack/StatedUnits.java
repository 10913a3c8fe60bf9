package unravel.io.stack;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.support.Numbers;

/** Lengths and times as files state them. Whatever is missing or senseless is NaN, and ends as unknown. */
public final class StatedUnits {
    private StatedUnits() {}

    public static double number(@Nullable String text) {
        return text == null ? Double.NaN : Numbers.tryParse(text).orElse(Double.NaN);
    }

    /** Inches are left out: they come from a default for printing, never from a microscope. */
    public static double millimetres(String unit) {
        return switch (plain(unit)) {
            case "nm", "nanometer", "nanometre" -> 1e-6;
            case "um", "micron", "microns", "micrometer", "micrometre" -> 1e-3;
            case "mm", "millimeter", "millimetre" -> 1;
            case "cm", "centimeter", "centimetre" -> 10;
            case "m", "meter", "metre" -> 1000;
            default -> Double.NaN;
        };
    }

    public static double seconds(String unit) {
        return switch (plain(unit)) {
            case "ns" -> 1e-9;
            case "us", "usec" -> 1e-6;
            case "ms", "msec" -> 1e-3;
            case "s", "sec", "second", "seconds" -> 1;
            case "min", "minute", "minutes" -> 60;
            case "h", "hr", "hour", "hours" -> 3600;
            default -> Double.NaN;
        };
    }

    /** To eight digits, as a TIFF's fractions give a size of 0.05 as 0.04999999994. */
    public static @Nullable Double positive(double value) {
        if (!(value > 1e-100 && value < 1e100)) {
            return null;
        }
        double shift = Math.pow(10, 7 - Math.floor(Math.log10(value)));
        return Math.rint(value * shift) / shift;
    }

    public static Calibration.@Nullable PixelSize pixelSize(double xMm, double yMm) {
        Double width = positive(xMm);
        Double height = positive(yMm);
        return width == null || height == null ? null : new Calibration.PixelSize(width, height);
    }

    public static Calibration calibration(double xMm, double yMm, double intervalSeconds) {
        return new Calibration(pixelSize(xMm, yMm), positive(1 / intervalSeconds), null);
    }

    /** The micro sign comes as itself, as the Greek letter, or in ImageJ's escape. */
    private static String plain(String unit) {
        return unit.strip()
                .toLowerCase(Locale.ROOT)
                .replace("\\u00b5", "u")
                .replace("\\u03bc", "u")
                .replace('\u00b5', 'u')
                .replace('\u03bc', 'u');
    }
}
