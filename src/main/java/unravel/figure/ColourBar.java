package unravel.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.function.DoubleFunction;

/**
 * An upright key to a colour scale. Its values are evenly spaced, whatever gamma does to the colours.
 *
 * @param colours gives the colour of a value from low to high
 * @param title with the unit
 * @param counts only whole numbers are marked
 */
public record ColourBar(DoubleFunction<Color> colours, double low, double high, String title, boolean counts) {
    /** The room that the bar takes, with its numbers and title. */
    public static final double WIDTH = 66;

    private static final double BAR_WIDTH = 12;
    private static final int STEPS = 128;

    public void paint(Graphics2D graphics, double left, double top, double height, Ground ground) {
        double step = height / STEPS;
        for (int i = 0; i < STEPS; i++) {
            graphics.setColor(colours.apply(high - (i + 0.5) / STEPS * (high - low)));
            // Each band reaches the foot of the bar, so that no viewer shows seams between them.
            graphics.fill(new Rectangle2D.Double(left, top + i * step, BAR_WIDTH, height - i * step));
        }
        graphics.setStroke(new BasicStroke(0.75f));
        graphics.setColor(ground.muted());
        graphics.draw(new Rectangle2D.Double(left, top, BAR_WIDTH, height));
        graphics.setColor(ground.ink());
        graphics.setFont(Text.SMALL);
        double right = left + BAR_WIDTH;
        double widest = 0;
        for (double value : Ticks.between(low, high, Math.max(2, Math.min(5, height / 40)))) {
            if (counts && Math.abs(value - Math.rint(value)) > 1e-9) {
                continue;
            }
            double y = top + height * (high > low ? (high - value) / (high - low) : 1);
            graphics.draw(new Line2D.Double(right, y, right + 3, y));
            Text.draw(graphics, Ticks.label(value), right + 6, y, 0, 0.5);
            widest = Math.max(widest, Text.width(Text.SMALL, Ticks.label(value)));
        }
        graphics.setFont(Text.BODY);
        Text.drawUpwards(graphics, title, right + widest + 16, top + height / 2);
    }
}
