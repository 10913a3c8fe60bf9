package unravel.figure;

import java.awt.Graphics2D;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import unravel.analysis.HeadingRange;

/** The key to heading colours: flow in a direction has the colour that lies that way from the wheel's centre. */
public final class ColourWheel {
    /** The room that the wheel takes, across and down, with its labels. */
    public static final double SIZE = 96;

    private static final double RADIUS = 23;
    private static final double STEP_DEGREES = 4;

    private ColourWheel() {}

    /** Headings outside the range are greyed. */
    public static void paint(Graphics2D graphics, double x, double y, HeadingRange headings, Ground ground) {
        graphics.setColor(ground.grid());
        graphics.fill(disc(x, y, RADIUS));
        double first = headings.centre() - headings.spread();
        double last = headings.centre() + headings.spread();
        for (double from = first; from < last; from += STEP_DEGREES) {
            // Wedges overlap, so that no viewer shows seams between them. Arcs turn the other way from headings.
            double extent = Math.min(3 * STEP_DEGREES, last - from);
            graphics.setColor(ColourMap.ofHeading(Math.toRadians(from + STEP_DEGREES / 2)));
            graphics.fill(new Arc2D.Double(disc(x, y, RADIUS).getFrame(), -from, -extent, Arc2D.PIE));
        }
        graphics.setColor(ground.paper());
        graphics.fill(disc(x, y, 0.45 * RADIUS));
        graphics.setColor(ground.ink());
        graphics.setFont(Text.BODY);
        Text.draw(graphics, "θ", x, y, 0.5, 0.5);
        graphics.setFont(Text.SMALL);
        Text.draw(graphics, "0°", x + RADIUS + 3, y, 0, 0.5);
        Text.draw(graphics, "90°", x, y + RADIUS + 4, 0.4, 0);
        Text.draw(graphics, "180°", x - RADIUS - 2, y, 1, 0.5);
        Text.draw(graphics, "−90°", x, y - RADIUS - 4, 0.5, 1);
    }

    private static Ellipse2D disc(double x, double y, double radius) {
        return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    }
}
