package unravel.figure;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;

/** An immutable picture, painted the same way on the screen and in every export format, from any thread. */
@FunctionalInterface
public interface Picture {
    /** Paints all of the rectangle from (0, 0), in units where body text is about 12 high; the caller scales for DPI. */
    void paint(Graphics2D graphics, double width, double height, Ground ground);

    /** The height that suits a width, leaving no blank bands. */
    default double heightFor(double width) {
        return 0.75 * width;
    }

    /** A copy of the target that is clipped to an area and antialiased. */
    static Graphics2D smooth(Graphics2D target, Rectangle2D area) {
        Graphics2D graphics = (Graphics2D) target.create();
        graphics.clip(area);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        return graphics;
    }
}
