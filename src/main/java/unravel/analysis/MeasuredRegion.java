package unravel.analysis;

import unravel.support.InputException;

/** A rectangle to measure in: its top left corner and its size, in the stack's pixels. */
public record MeasuredRegion(double x, double y, double width, double height) {
    public MeasuredRegion {
        if (!Double.isFinite(x + y + width + height) || width <= 0 || height <= 0) {
            throw new InputException("A measuring region needs a width and a height above zero.");
        }
    }
}
