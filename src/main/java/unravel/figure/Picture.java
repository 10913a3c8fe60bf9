package unravel.figure;

import java.awt.Graphics2D;

/** An immutable picture, painted the same way on the screen and in every export format, from any thread. */
@FunctionalInterface
public interface Picture {
    /** Paints all of the rectangle from (0, 0), in units where body text is about 12 high; the caller scales for DPI. */
    void paint(Graphics2D graphics, double width, double height, Ground ground);

    /** The height that suits a width, leaving no blank bands. */
    default double heightFor(double width) {
        return 0.75 * width;
    }
}
