package unravel.analysis;

import unravel.settings.MaskPolygon;
import unravel.support.InputException;

/** A named polygon to measure in, in the stack's pixels with the tissue held still. */
public record MeasuredRegion(String name, MaskPolygon polygon) {
    /** No region that the user makes has this name. */
    public static final String WHOLE_FIELD = "whole field";

    public MeasuredRegion {
        name = name.replaceAll("\\p{Cc}", " ").strip();
        if (name.isEmpty()) {
            throw new InputException("A region needs a name.");
        }
    }

    /** From its top left corner and its size. */
    public static MeasuredRegion rectangle(String name, double x, double y, double width, double height) {
        if (!Double.isFinite(x + y + width + height) || width <= 0 || height <= 0) {
            throw new InputException("A measuring region needs a width and a height above zero.");
        }
        return new MeasuredRegion(name, MaskPolygon.of(x, y, x + width, y, x + width, y + height, x, y + height));
    }

    public MeasuredRegion named(String value) {
        return new MeasuredRegion(value, polygon);
    }
}
