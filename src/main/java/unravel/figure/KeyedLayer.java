package unravel.figure;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;

/** Something that is drawn over a map or in the lifted box, with a key to its colours. */
public interface KeyedLayer {
    /** The ground is that of what lies under it. */
    void paint(Graphics2D graphics, Rectangle2D visible, Projection projection, Ground ground);

    ColourBar key();
}
