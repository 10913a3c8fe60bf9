package unravel.figure.export;

import unravel.figure.Picture;
import unravel.support.InputException;

/**
 * A figure's size on paper, where its body text is 8 points whatever the size.
 *
 * @param dpi pixels to the inch; in SVG and PDF, those of the images within the figure
 */
public record FigureSize(double widthMm, double heightMm, int dpi) {
    public static final FigureSize DEFAULT = new FigureSize(160, 120, 300);

    static final double MM_PER_INCH = 25.4;
    /** Body text is 12 picture units high, and is to print at 8 points. */
    static final double UNITS_PER_INCH = 108;

    private static final double MAX_PIXELS = 80e6;
    private static final int LEAST_DPI = 36;
    private static final double TALLEST_BY_DEFAULT_MM = 170;

    public FigureSize {
        if (!(widthMm >= 40 && widthMm <= 1500 && heightMm >= 30 && heightMm <= 1500)) {
            throw new InputException("A figure is 40 to 1500 mm wide and 30 to 1500 mm high.");
        }
        if (dpi < LEAST_DPI || dpi > 2400) {
            throw new InputException("A figure has 36 to 2400 DPI, not " + dpi + ".");
        }
        if (widthMm * heightMm * Math.pow(dpi / MM_PER_INCH, 2) > MAX_PIXELS) {
            throw new InputException("That figure would pass 80 million pixels. Lower its size or its DPI.");
        }
    }

    /** The default width, or less for a picture that would then be too high for a page. */
    public static FigureSize suiting(Picture picture) {
        double width = DEFAULT.widthMm;
        while (width > 70 && suiting(picture, width, LEAST_DPI).heightMm > TALLEST_BY_DEFAULT_MM) {
            width -= 5;
        }
        return suiting(picture, width, DEFAULT.dpi);
    }

    /** That width, and the height that the picture fills. */
    public static FigureSize suiting(Picture picture, double widthMm, int dpi) {
        double unitsPerMm = UNITS_PER_INCH / MM_PER_INCH;
        double heightMm = Math.rint(picture.heightFor(widthMm * unitsPerMm) / unitsPerMm);
        return new FigureSize(widthMm, Math.max(40, Math.min(1500, heightMm)), dpi);
    }

    public int columns() {
        return (int) Math.round(widthMm / MM_PER_INCH * dpi);
    }

    public int rows() {
        return (int) Math.round(heightMm / MM_PER_INCH * dpi);
    }

    /** The width that a picture is asked to paint. */
    public double pictureWidth() {
        return widthMm / MM_PER_INCH * UNITS_PER_INCH;
    }

    public double pictureHeight() {
        return heightMm / MM_PER_INCH * UNITS_PER_INCH;
    }

    double pixelsPerUnit() {
        return dpi / UNITS_PER_INCH;
    }
}
