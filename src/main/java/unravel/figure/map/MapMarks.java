package unravel.figure.map;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import unravel.analysis.MeasuredLine;
import unravel.analysis.MeasuredRegion;
import unravel.analysis.Outline;
import unravel.curve.Track;
import unravel.figure.Pen;
import unravel.figure.Projection;
import unravel.figure.RasterPen;
import unravel.figure.Text;
import unravel.figure.VectorPen;
import unravel.figure.track.TrackTracer;
import unravel.imaging.Calibration;
import unravel.settings.MaskPolygon;

/**
 * What is drawn over a map: the measuring lines, numbered from 1, the regions, and the selected tracks.
 *
 * @param corners of a polygon that is being drawn
 */
public record MapMarks(
        List<MeasuredLine> lines,
        List<MeasuredRegion> regions,
        List<Track> selected,
        List<MaskPolygon.Corner> corners) {
    public static final MapMarks NONE = new MapMarks(List.of(), List.of(), List.of(), List.of());

    private static final Color SHADOW = new Color(0, 0, 0, 170);
    private static final int SELECTED_RGB = 0x7df9ff;
    private static final int MOST_PATHS = 150;

    void paint(Graphics2D graphics, Rectangle2D visible, Projection projection) {
        Pen pen = selected.size() <= MOST_PATHS
                ? new VectorPen(graphics, 2, 1)
                : new RasterPen(
                        graphics, visible, Math.abs(graphics.getTransform().getScaleX()), 1, 0.6);
        TrackTracer tracer = new TrackTracer(projection, Calibration.UNKNOWN, 2);
        selected.forEach(track -> tracer.trace(track.heldStill(), heading -> SELECTED_RGB, pen));
        pen.finish();
        for (int i = 0; i < lines.size(); i++) {
            MeasuredLine line = lines.get(i);
            Point2D from = projection.point(line.x1(), line.y1(), 0);
            Point2D to = projection.point(line.x2(), line.y2(), 0);
            outline(graphics, new Line2D.Double(from, to));
            // The dot marks the end that a profile's distances start from.
            graphics.fill(new Ellipse2D.Double(from.getX() - 2.5, from.getY() - 2.5, 5, 5));
            double beyond = 13 / from.distance(to);
            double x = from.getX() - beyond * (to.getX() - from.getX());
            label(graphics, visible, from, "L" + (i + 1), x, from.getY() - beyond * (to.getY() - from.getY()));
        }
        for (MeasuredRegion region : regions) {
            MaskPolygon.Corner top = Collections.min(
                    region.polygon().corners(),
                    Comparator.comparingDouble(MaskPolygon.Corner::y).thenComparingDouble(MaskPolygon.Corner::x));
            Point2D corner = projection.point(top.x(), top.y(), 0);
            outline(graphics, projection.plane().createTransformedShape(new Outline(region.polygon()).shape()));
            label(graphics, visible, corner, region.name(), corner.getX() + 8, corner.getY() - 9);
        }
        Point2D last = null;
        for (MaskPolygon.Corner corner : corners) {
            Point2D at = projection.point(corner.x(), corner.y(), 0);
            outline(graphics, new Line2D.Double(last == null ? at : last, at));
            graphics.fill(new Ellipse2D.Double(at.getX() - 3, at.getY() - 3, 6, 6));
            last = at;
        }
    }

    private static void outline(Graphics2D graphics, Shape shape) {
        graphics.setColor(SHADOW);
        graphics.setStroke(new BasicStroke(3));
        graphics.draw(shape);
        graphics.setColor(Color.WHITE);
        graphics.setStroke(new BasicStroke(1.25f));
        graphics.draw(shape);
    }

    private static void label(
            Graphics2D graphics, Rectangle2D visible, Point2D owner, String text, double x, double y) {
        if (owner.getX() < visible.getX() - 1
                || owner.getX() > visible.getMaxX() + 1
                || owner.getY() < visible.getY() - 1
                || owner.getY() > visible.getMaxY() + 1) {
            return;
        }
        double halfWidth = Text.width(Text.SMALL, text) / 2 + 2;
        double middleX = Math.max(visible.getX() + halfWidth, Math.min(visible.getMaxX() - halfWidth, x));
        double middleY = Math.max(visible.getY() + 6, Math.min(visible.getMaxY() - 6, y));
        graphics.setColor(SHADOW);
        graphics.fill(new Rectangle2D.Double(middleX - halfWidth, middleY - 6, 2 * halfWidth, 12));
        graphics.setColor(Color.WHITE);
        graphics.setFont(Text.SMALL);
        Text.draw(graphics, text, middleX, middleY, 0.5, 0.5);
    }
}
