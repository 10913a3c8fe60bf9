package unravel.figure.vessel;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import unravel.vessel.pulse.Waveform;

/** A small trace of the pulse, with a dot at the moment that a picture shows. */
final class BeatInset {
    private static final double WIDTH = 76;
    private static final double HEIGHT = 36;
    private static final double MARGIN = 6;
    private static final int STEPS = 48;

    private BeatInset() {}

    /** The phase lies between -π and π. */
    static void paint(Graphics2D graphics, Rectangle2D visible, Waveform waveform, double phase) {
        Rectangle2D box = new Rectangle2D.Double(
                visible.getMaxX() - WIDTH - MARGIN, visible.getMaxY() - HEIGHT - MARGIN, WIDTH, HEIGHT);
        double swing = IntStream.range(0, STEPS)
                .mapToDouble(step -> Math.abs(waveform.at(2 * Math.PI * step / STEPS) - 1))
                .reduce(1e-9, Math::max);
        DoubleFunction<Point2D> place = at -> new Point2D.Double(
                box.getCenterX() + at / Math.PI * (WIDTH / 2 - MARGIN),
                box.getCenterY() - (waveform.at(at) - 1) / swing * (HEIGHT / 2 - MARGIN));
        Path2D trace = new Path2D.Double();
        trace.moveTo(place.apply(-Math.PI).getX(), place.apply(-Math.PI).getY());
        for (int step = 1; step <= STEPS; step++) {
            Point2D next = place.apply(2 * Math.PI * step / STEPS - Math.PI);
            trace.lineTo(next.getX(), next.getY());
        }
        graphics.setColor(new Color(0, 0, 0, 190));
        graphics.fill(box);
        graphics.setColor(Color.WHITE);
        graphics.setStroke(new BasicStroke(1));
        graphics.draw(trace);
        Point2D now = place.apply(phase);
        graphics.fill(new Ellipse2D.Double(now.getX() - 3, now.getY() - 3, 6, 6));
    }
}
