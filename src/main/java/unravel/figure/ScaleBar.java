package unravel.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import unravel.analysis.Units;

/** A bar of a round length, in the bottom left corner of a dark image. */
public final class ScaleBar {
    private static final Color BACKING = new Color(0, 0, 0, 150);

    private ScaleBar() {}

    /**
     * Paints nothing where the image is too small for it.
     *
     * @param image the visible part of the image
     * @param pixelWidth how wide one of the stack's pixels is drawn
     */
    public static void paint(Graphics2D graphics, Rectangle2D image, double pixelWidth, Units units) {
        if (image.getWidth() < 70 || image.getHeight() < 40) {
            return;
        }
        double perUnit = pixelWidth / units.length();
        double length = Ticks.roundDown(image.getWidth() / 4 / perUnit);
        String label = units.millimetres() && length < 1
                ? Ticks.label(1000 * length) + " " + units.fineLengthUnit()
                : Ticks.label(length) + " " + units.lengthUnit();
        double bar = length * perUnit;
        double width = Math.max(bar, Text.width(Text.BODY, label));
        double middle = image.getX() + 11 + width / 2;
        double top = image.getMaxY() - 13;
        graphics.setColor(BACKING);
        graphics.fill(new Rectangle2D.Double(middle - width / 2 - 5, top - 18, width + 10, 25));
        graphics.setColor(Color.WHITE);
        graphics.fill(new Rectangle2D.Double(middle - bar / 2, top, bar, 3));
        graphics.setFont(Text.BODY);
        Text.draw(graphics, label, middle, top - 5, 0.5, 1);
    }
}
