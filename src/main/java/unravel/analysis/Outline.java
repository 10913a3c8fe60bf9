package unravel.analysis;

import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import unravel.imaging.UsedPixels;
import unravel.settings.MaskPolygon;
import unravel.settings.MaskPolygon.Corner;

/** A polygon that is ready for millions of questions: its edges are sorted into bands of rows. */
public final class Outline {
    private static final int LINES_IN_A_ROW = 16;

    private record Side(Corner from, Corner to) {}

    private final Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    private final Rectangle2D bounds;
    private final List<List<Side>> bands;

    public Outline(MaskPolygon polygon) {
        List<Corner> corners = polygon.corners();
        Corner from = corners.get(corners.size() - 1);
        path.moveTo(from.x(), from.y());
        corners.forEach(corner -> path.lineTo(corner.x(), corner.y()));
        path.closePath();
        bounds = path.getBounds2D();
        bands = Stream.<List<Side>>generate(ArrayList::new)
                .limit(Math.min(256, corners.size()))
                .toList();
        for (Corner to : corners) {
            for (int band = band(Math.min(from.y(), to.y())); band <= band(Math.max(from.y(), to.y())); band++) {
                bands.get(band).add(new Side(from, to));
            }
            from = to;
        }
    }

    public Shape shape() {
        return (Shape) path.clone();
    }

    /** Of the part within the box round a field's used pixels. */
    public Rectangle2D boundsIn(FieldOfView field) {
        return bounds.createIntersection(boxOf(field.used()));
    }

    /** In pixels. */
    public double area() {
        return areaOf(new Area(path));
    }

    /** Of the part that lies on a field's used pixels, in pixels. */
    public double areaIn(FieldOfView field) {
        UsedPixels used = field.used();
        if (used.count() == used.width() * used.height()) {
            Area within = new Area(path);
            within.intersect(new Area(boxOf(used)));
            return areaOf(within);
        }
        double area = 0;
        for (int row = used.top(); row < used.top() + used.height(); row++) {
            int run = 0;
            for (int column = used.left(); column <= used.left() + used.width(); column++) {
                if (used.contains(column, row)) {
                    run++;
                } else if (run > 0) {
                    area += areaInRow(row, column - run, run);
                    run = 0;
                }
            }
        }
        return area;
    }

    private double areaInRow(int row, int firstColumn, int columns) {
        double shares = 0;
        for (int line = 0; line < LINES_IN_A_ROW; line++) {
            double y = row - 0.5 + (line + 0.5) / LINES_IN_A_ROW;
            shares += shareInside(firstColumn - 0.5, y, firstColumn + columns - 0.5, y);
        }
        return columns * shares / LINES_IN_A_ROW;
    }

    public boolean contains(double x, double y) {
        boolean inside = false;
        for (Side side : bands.get(band(y))) {
            Corner from = side.from;
            Corner to = side.to;
            if ((from.y() > y) != (to.y() > y)
                    && x < from.x() + (y - from.y()) * (to.x() - from.x()) / (to.y() - from.y())) {
                inside = !inside;
            }
        }
        return inside;
    }

    /** The share of a straight step that lies inside. */
    double shareInside(double x0, double y0, double x1, double y1) {
        if (Math.max(x0, x1) < bounds.getMinX()
                || Math.min(x0, x1) > bounds.getMaxX()
                || Math.max(y0, y1) < bounds.getMinY()
                || Math.min(y0, y1) > bounds.getMaxY()) {
            return 0;
        }
        List<Double> cuts = new ArrayList<>(List.of(0.0, 1.0));
        for (int band = band(Math.min(y0, y1)); band <= band(Math.max(y0, y1)); band++) {
            for (Side side : bands.get(band)) {
                double across = side.to.x() - side.from.x();
                double down = side.to.y() - side.from.y();
                double cut = ((side.from.x() - x0) * down - (side.from.y() - y0) * across)
                        / ((x1 - x0) * down - (y1 - y0) * across);
                if (cut > 0 && cut < 1) {
                    cuts.add(cut);
                }
            }
        }
        Collections.sort(cuts);
        double share = 0;
        for (int i = 1; i < cuts.size(); i++) {
            double middle = (cuts.get(i - 1) + cuts.get(i)) / 2;
            share += contains(x0 + middle * (x1 - x0), y0 + middle * (y1 - y0)) ? cuts.get(i) - cuts.get(i - 1) : 0;
        }
        return share;
    }

    private int band(double y) {
        return (int) Math.max(0, Math.min(bands.size() - 1, (y - bounds.getY()) / bounds.getHeight() * bands.size()));
    }

    private static Rectangle2D boxOf(UsedPixels used) {
        return new Rectangle2D.Double(used.left() - 0.5, used.top() - 0.5, used.width(), used.height());
    }

    /** An Area has no crossing edges, and its holes run the other way round. */
    private static double areaOf(Area area) {
        double twice = 0;
        double[] start = new double[6];
        double[] last = new double[6];
        for (PathIterator steps = area.getPathIterator(null); !steps.isDone(); steps.next()) {
            double[] next = start.clone();
            if (steps.currentSegment(next) == PathIterator.SEG_MOVETO) {
                start = next;
            } else {
                twice += last[0] * next[1] - next[0] * last[1];
            }
            last = next;
        }
        return Math.abs(twice) / 2;
    }
}
