package unravel.imaging;

/**
 * The nodes of a cubic B-spline over a rectangle, on which a smooth field of shifts is given: for each node, row by
 * row, its x and then its y. Beyond the rectangle the field goes on in straight lines.
 *
 * @param left where the rectangle starts, in pixels
 * @param columns of nodes: three more than there are cells
 */
public record ShiftGrid(double left, double top, double cellWidth, double cellHeight, int columns, int rows) {
    /** The nodes along one axis that a point depends on. */
    public static final int SUPPORT = 4;

    public ShiftGrid {
        if (!(cellWidth > 0 && cellHeight > 0 && Double.isFinite(left + top + cellWidth + cellHeight))
                || columns < SUPPORT
                || rows < SUPPORT) {
            throw new IllegalArgumentException("A grid needs at least one cell, of a finite size.");
        }
    }

    /** Covers frames of that size to the outer edges of their pixels. */
    public static ShiftGrid over(int width, int height, int cellsAcross, int cellsDown) {
        return new ShiftGrid(
                -0.5, -0.5, (double) width / cellsAcross, (double) height / cellsDown, cellsAcross + 3, cellsDown + 3);
    }

    /** The length of a field's array. */
    public int size() {
        return 2 * columns * rows;
    }

    /** A field that is linear in x and y has its own value at each node. */
    public double nodeX(int column) {
        return left + (column - 1) * cellWidth;
    }

    public double nodeY(int row) {
        return top + (row - 1) * cellHeight;
    }

    public ShiftGrid moved(double across, double down) {
        return new ShiftGrid(left + across, top + down, cellWidth, cellHeight, columns, rows);
    }

    /** Fills in the weights of the four columns of nodes around x, and returns the first of them. */
    public int weightsAcross(double x, double[] weights) {
        return weights((x - left) / cellWidth, columns, weights);
    }

    public int weightsDown(double y, double[] weights) {
        return weights((y - top) / cellHeight, rows, weights);
    }

    /** Writes the field's x and y at a point to {@code out}. Allocates nothing. */
    public void shift(float[] field, double x, double y, double[] out) {
        double u = (x - left) / cellWidth;
        double v = (y - top) / cellHeight;
        int column = cell(u, columns);
        int row = cell(v, rows);
        double w0 = weight(0, u - column);
        double w1 = weight(1, u - column);
        double w2 = weight(2, u - column);
        double w3 = 1 - w0 - w1 - w2;
        double across = 0;
        double down = 0;
        for (int j = 0; j < SUPPORT; j++) {
            int at = 2 * ((row + j) * columns + column);
            double weight = weight(j, v - row);
            across += weight * (w0 * field[at] + w1 * field[at + 2] + w2 * field[at + 4] + w3 * field[at + 6]);
            down += weight * (w0 * field[at + 1] + w1 * field[at + 3] + w2 * field[at + 5] + w3 * field[at + 7]);
        }
        out[0] = across;
        out[1] = down;
    }

    private static int weights(double position, int nodes, double[] weights) {
        int first = cell(position, nodes);
        for (int node = 0; node < SUPPORT; node++) {
            weights[node] = weight(node, position - first);
        }
        return first;
    }

    private static int cell(double position, int nodes) {
        return Math.max(0, Math.min(nodes - SUPPORT, (int) position));
    }

    /** The B-spline's weight at {@code t} within a cell, continued along its tangent outside 0 to 1. */
    private static double weight(int node, double t) {
        double s = node < 2 ? 1 - t : t;
        if (node == 0 || node == 3) {
            return s < 0 ? 0 : s > 1 ? s / 2 - 1.0 / 3 : s * s * s / 6;
        }
        return s < 0 ? 1.0 / 6 + s / 2 : s > 1 ? 2.0 / 3 : 1.0 / 6 + s * (1 + s * (1 - s)) / 2;
    }
}
