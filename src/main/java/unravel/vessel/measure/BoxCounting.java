package unravel.vessel.measure;

import java.awt.geom.Rectangle2D;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import unravel.vessel.network.Station;

/** The fractal dimension of points along lines. */
final class BoxCounting {
    /** In grains. Smaller boxes would only show that a centre line is a line. */
    private static final double SMALLEST_BOX = 2;

    private static final int FEWEST_DIVISIONS = 4;
    private static final int FEWEST_SIZES = 3;

    private BoxCounting() {}

    /**
     * The slope of the log of the number of boxes that hold a point against the log of the number along a side. The
     * boxes divide the bounds evenly. NaN when the bounds are too small for three sizes.
     */
    static double dimension(List<Station> points, Rectangle2D bounds) {
        SimpleRegression line = new SimpleRegression();
        double side = Math.min(bounds.getWidth(), bounds.getHeight());
        int across = (int) Math.round(bounds.getWidth() / side * FEWEST_DIVISIONS);
        int down = (int) Math.round(bounds.getHeight() / side * FEWEST_DIVISIONS);
        for (int finer = 1; side / FEWEST_DIVISIONS / finer >= SMALLEST_BOX; finer *= 2) {
            BitSet boxes = new BitSet();
            for (Station point : points) {
                int column = box((point.x() - bounds.getX()) / bounds.getWidth(), across * finer);
                int row = box((point.y() - bounds.getY()) / bounds.getHeight(), down * finer);
                boxes.set(row * across * finer + column);
            }
            line.addData(Math.log(finer), Math.log(boxes.cardinality()));
        }
        return line.getN() < FEWEST_SIZES || points.isEmpty() ? Double.NaN : line.getSlope();
    }

    private static int box(double share, int boxes) {
        return (int) Math.max(0, Math.min(boxes - 1, share * boxes));
    }
}
