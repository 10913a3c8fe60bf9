package unravel.motion;

import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import unravel.imaging.ShiftGrid;
import unravel.imaging.TissueMotion;

/** Turns backward fields into forward ones: inverts them exactly on a lattice of points, and fits the grid to those. */
final class FieldInverse {
    private static final int POINTS_IN_CELL = 3;

    private final ShiftGrid grid;
    private final double[] xs;
    private final double[] ys;
    private final double[][] fitAcross;
    private final double[][] fitDown;
    /** Where the frames' own still frame shows each point of the lattice. */
    private final double[][] targets;

    /** With {@code onwards}, the backward field from the frames' own still frame to the one that is wanted. */
    FieldInverse(ShiftGrid grid, float[] onwards) {
        this.grid = grid;
        xs = lattice(grid.left(), grid.cellWidth(), grid.columns());
        ys = lattice(grid.top(), grid.cellHeight(), grid.rows());
        fitAcross = leastSquares(grid.columns());
        fitDown = leastSquares(grid.rows());
        targets = new double[xs.length * ys.length][2];
        TissueMotion map = new TissueMotion(grid, 0, List.of(onwards));
        for (int point = 0; point < targets.length; point++) {
            map.still(0, xs[point % xs.length], ys[point / xs.length], targets[point]);
        }
    }

    float[] forward(float[] backward) {
        TissueMotion map = new TissueMotion(grid, 0, List.of(backward));
        double[] seen = new double[2];
        float[] field = new float[grid.size()];
        for (int row = 0; row < ys.length; row++) {
            double[] line = new double[2 * grid.columns()];
            for (int column = 0; column < xs.length; column++) {
                double[] target = targets[row * xs.length + column];
                map.still(0, target[0], target[1], seen);
                for (int node = 0; node < grid.columns(); node++) {
                    line[2 * node] += fitAcross[node][column] * (seen[0] - xs[column]);
                    line[2 * node + 1] += fitAcross[node][column] * (seen[1] - ys[row]);
                }
            }
            for (int i = 0; i < field.length; i++) {
                field[i] += (float) (fitDown[i / line.length][row] * line[i % line.length]);
            }
        }
        return field;
    }

    private static double[] lattice(double start, double cell, int nodes) {
        double[] points = new double[POINTS_IN_CELL * (nodes - 3) + 1];
        for (int i = 0; i < points.length; i++) {
            points[i] = start + cell * i / POINTS_IN_CELL;
        }
        return points;
    }

    /** The matrix from values on the lattice to nodes, along one axis. */
    private static double[][] leastSquares(int nodes) {
        ShiftGrid axis = new ShiftGrid(0, 0, 1, 1, nodes, nodes);
        double[] points = lattice(0, 1, nodes);
        double[][] basis = new double[points.length][nodes];
        double[] weights = new double[ShiftGrid.SUPPORT];
        for (int i = 0; i < points.length; i++) {
            int first = axis.weightsAcross(points[i], weights);
            System.arraycopy(weights, 0, basis[i], first, weights.length);
        }
        return new QRDecomposition(MatrixUtils.createRealMatrix(basis))
                .getSolver()
                .getInverse()
                .getData();
    }
}
