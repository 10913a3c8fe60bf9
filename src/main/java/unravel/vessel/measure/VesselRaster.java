package unravel.vessel.measure;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import unravel.support.Cancellation;
import unravel.vessel.network.Grain;
import unravel.vessel.network.Station;

/** A network on a fine grid: which cells lie in a lumen, and the nearest centre line to each. Lengths are in grains. */
final class VesselRaster {
    private static final double FINEST_CELL = 0.25;
    private static final int MOST_CELLS = 1_500_000;

    final int columns;
    final int rows;

    private final double left;
    private final double top;
    private final double cellWidth;
    private final double cellHeight;
    private final BitSet lumen = new BitSet();
    private final List<Station> sites = new ArrayList<>();
    /** An index into the sites; -1 when there are none. */
    private final int[] nearest;

    VesselRaster(VesselStudy study, Cancellation cancellation) {
        Grain grain = study.grain();
        left = grain.x(-0.5);
        top = grain.y(-0.5);
        double width = grain.x(study.field().width());
        double height = grain.y(study.field().height());
        double cell = Math.max(FINEST_CELL, Math.sqrt(width * height / MOST_CELLS));
        columns = (int) Math.ceil(width / cell);
        rows = (int) Math.ceil(height / cell);
        cellWidth = width / columns;
        cellHeight = height / rows;
        nearest = new int[columns * rows];
        Arrays.fill(nearest, -1);
        for (MeasuredVessel vessel : study.vessels()) {
            cancellation.throwIfRequested();
            List<Station> line = vessel.vessel().line().resampled(cell);
            for (int i = 0; i < line.size(); i++) {
                sites.add(line.get(i));
                offer(column(line.get(i).x()), row(line.get(i).y()), sites.size() - 1);
                fill(line.get(Math.max(0, i - 1)), line.get(i), vessel.radius());
            }
        }
        for (int direction : new int[] {1, -1}) {
            cancellation.throwIfRequested();
            spread(direction);
        }
    }

    double x(int column) {
        return left + (column + 0.5) * cellWidth;
    }

    double y(int row) {
        return top + (row + 0.5) * cellHeight;
    }

    int column(double x) {
        return (int) Math.max(0, Math.min(columns - 1, (x - left) / cellWidth));
    }

    int row(double y) {
        return (int) Math.max(0, Math.min(rows - 1, (y - top) / cellHeight));
    }

    boolean isLumen(int column, int row) {
        return lumen.get(row * columns + column);
    }

    /** To the nearest centre line; infinite when there is none. */
    double distance(int column, int row) {
        return Math.sqrt(squaredDistance(column, row, nearest[row * columns + column]));
    }

    /** The distance between two centre lines on opposite sides of this cell, if it lies midway; else NaN. */
    double gapAt(int column, int row) {
        for (int[] step : new int[][] {{1, 0}, {0, 1}}) {
            if (column + step[0] < columns && row + step[1] < rows && !sites.isEmpty()) {
                Station one = sites.get(nearest[row * columns + column]);
                Station other = sites.get(nearest[(row + step[1]) * columns + column + step[0]]);
                double across = Math.abs(one.x() - other.x());
                double down = Math.abs(one.y() - other.y());
                double gap = Math.sqrt(across * across + down * down);
                // Seen from here they lie more than 120° apart. Neighbouring points of one line are a cell apart.
                if (gap > Math.sqrt(3) * distance(column, row) && gap > 2.5 * cellWidth) {
                    return gap;
                }
            }
        }
        return Double.NaN;
    }

    /** Each cell is tried at a scattered point, since centres would make a level vessel a whole number of cells wide. */
    private void fill(Station from, Station to, double radius) {
        double reach = radius + 2 * Math.max(cellWidth, cellHeight);
        for (int row = row(to.y() - reach); row <= row(to.y() + reach); row++) {
            for (int column = column(to.x() - reach); column <= column(to.x() + reach); column++) {
                double x = x(column) + scatter(row) * cellWidth;
                double y = y(row) + scatter(column) * cellHeight;
                if (Line2D.ptSegDistSq(from.x(), from.y(), to.x(), to.y(), x, y) < radius * radius) {
                    lumen.set(row * columns + column);
                }
            }
        }
    }

    /** Evenly spread over -0.5 to 0.5, by steps of the golden ratio. */
    private static double scatter(int index) {
        double turns = index * 0.6180339887;
        return turns - Math.floor(turns) - 0.5;
    }

    /** Hands the nearest site from cell to cell, down or up the rows and both ways along each. */
    private void spread(int direction) {
        for (int row = direction > 0 ? 0 : rows - 1; row >= 0 && row < rows; row += direction) {
            int before = Math.max(0, Math.min(rows - 1, row - direction));
            for (int column = 0; column < columns; column++) {
                for (int beside = Math.max(0, column - 1); beside <= Math.min(columns - 1, column + 1); beside++) {
                    offer(column, row, nearest[before * columns + beside]);
                }
                offer(column, row, nearest[row * columns + Math.max(0, column - 1)]);
            }
            for (int column = columns - 2; column >= 0; column--) {
                offer(column, row, nearest[row * columns + column + 1]);
            }
        }
    }

    private void offer(int column, int row, int site) {
        int known = nearest[row * columns + column];
        if (site != known && squaredDistance(column, row, site) < squaredDistance(column, row, known)) {
            nearest[row * columns + column] = site;
        }
    }

    private double squaredDistance(int column, int row, int site) {
        return site < 0
                ? Double.POSITIVE_INFINITY
                : Point2D.distanceSq(
                        x(column), y(row), sites.get(site).x(), sites.get(site).y());
    }
}
