package unravel.analysis;

import unravel.support.InputException;

/** A line drawn across a vessel, from one end to the other, in the stack's pixels. */
public record MeasuredLine(double x1, double y1, double x2, double y2) {
    public MeasuredLine {
        if (!Double.isFinite(x1 + y1 + x2 + y2) || (x1 == x2 && y1 == y2)) {
            throw new InputException("A measuring line needs two different ends.");
        }
    }
}
