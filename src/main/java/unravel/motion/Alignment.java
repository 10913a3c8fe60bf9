package unravel.motion;

/**
 * A frame laid on the still frame.
 *
 * @param field the shifts from the frame's pixels to still positions
 * @param fit how the two compare under it
 */
record Alignment(float[] field, Comparison fit) {
    double match() {
        return fit.match();
    }

    Alignment orBetter(Alignment other) {
        return other.match() > match() ? other : this;
    }
}
