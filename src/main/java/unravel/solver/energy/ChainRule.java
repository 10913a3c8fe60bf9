package unravel.solver.energy;

import java.util.Arrays;
import unravel.curve.Discretisation;
import unravel.curve.Piece;
import unravel.support.BandedSystem;

/**
 * Gathers the data term's slopes and curvatures in the mass, x and y of each frame of a piece, for a few curves, and
 * passes them on to the curves' nodes. Scratch space for one thread.
 */
final class ChainRule {
    private static final int[] SEEN = {Piece.MASS, Piece.X, Piece.Y};
    private static final int MOST = FrameTerm.MOST_SOURCES;

    /** By 3 curve + (mass, x, y), and then by station. */
    private final double[][] gradients;

    private final double[][][] hessians;
    private final Piece[] pieces;
    private final int dimension;
    private final int spacing;
    /** A bit for each pair of curves that overlap somewhere in the piece, and for each such curve with itself. */
    private long meetings;

    private int stride;

    ChainRule(Discretisation discretisation, Piece[] pieces) {
        this.pieces = pieces;
        dimension = discretisation.dimension();
        spacing = discretisation.spacing();
        gradients = new double[3 * MOST][spacing];
        hessians = new double[3 * MOST][3 * MOST][spacing];
    }

    /** Every curve in the piece must then be {@link #set} or {@link #clear}ed at every station. */
    void begin(int curveCount) {
        meetings = 0;
        stride = curveCount * dimension;
    }

    void set(int curve, int station, Glimpse glimpse) {
        for (int k = 0, i = 3 * curve; k < 3; k++, i++) {
            gradients[i][station] = glimpse.gradient[k];
            hessians[i][i][station] = glimpse.curvature[k];
        }
    }

    void clear(int curve, int station) {
        for (int i = 3 * curve; i < 3 * curve + 3; i++) {
            gradients[i][station] = 0;
            hessians[i][i][station] = 0;
        }
    }

    /** Takes what lies off the diagonal, from a term whose sources are the first few of some ascending curves. */
    void couple(int[] curves, int count, int station, FrameTerm term) {
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++) {
                meet(curves[i], curves[j]);
            }
        }
        for (int i = 1; i < 3 * count; i++) {
            double[][] target = hessians[3 * curves[i / 3] + i % 3];
            double[] row = term.hessian[i];
            for (int j = 0; j < i; j++) {
                target[3 * curves[j / 3] + j % 3][station] = row[j];
            }
        }
    }

    private void meet(int curve, int other) {
        if (!haveMet(curve, other)) {
            meetings |= 1L << (MOST * curve + other);
            for (int i = 3 * curve; i < 3 * curve + 3; i++) {
                for (int j = 3 * other; j < Math.min(i, 3 * other + 3); j++) {
                    Arrays.fill(hessians[i][j], 0);
                }
            }
        }
    }

    private boolean haveMet(int curve, int other) {
        return (meetings >> (MOST * curve + other) & 1) != 0;
    }

    /** Adds one curve's rows to a system in which the piece's first node, for the first curve, starts at an index. */
    void addTo(BandedSystem system, int index, int curve) {
        for (int i = 3 * curve; i < 3 * curve + 3; i++) {
            addGradient(system, index, i);
            for (int j = haveMet(curve, curve) ? 0 : i; j <= i; j++) {
                if (j == i || haveMet(curve, j / 3)) {
                    addBlock(system, index, i, j);
                }
            }
        }
    }

    private void addGradient(BandedSystem system, int index, int i) {
        double[][] slopes = pieces[i / 3].slopes[SEEN[i % 3]];
        double[] gradient = gradients[i];
        for (int r = 0; r < slopes.length; r++) {
            double[] slope = slopes[r];
            double sum = 0;
            for (int station = 0; station < gradient.length; station++) {
                sum += gradient[station] * slope[station];
            }
            system.addGradient(locate(index, i, r), sum);
        }
    }

    private void addBlock(BandedSystem system, int index, int i, int j) {
        double[][] rowSlopes = pieces[i / 3].slopes[SEEN[i % 3]];
        double[][] columnSlopes = pieces[j / 3].slopes[SEEN[j % 3]];
        double[] curvature = hessians[i][j];
        if (rowSlopes == columnSlopes && rowSlopes.length == 4) {
            addCubicBlock(system, locate(index, i, 0), locate(index, j, 0), rowSlopes, curvature);
            return;
        }
        for (int r = 0; r < rowSlopes.length; r++) {
            int row = locate(index, i, r);
            for (int s = 0; s < (i == j ? r + 1 : columnSlopes.length); s++) {
                double sum = 0;
                for (int station = 0; station < spacing; station++) {
                    sum += curvature[station] * rowSlopes[r][station] * columnSlopes[s][station];
                }
                int column = locate(index, j, s);
                system.add(row, column, row == column && i != j ? 2 * sum : sum);
            }
        }
    }

    /** For two quantities with the same four weights on successive nodes. In one loop, as each is dear to start. */
    private void addCubicBlock(BandedSystem system, int row, int column, double[][] basis, double[] curvature) {
        double[] a = basis[0];
        double[] b = basis[1];
        double[] c = basis[2];
        double[] d = basis[3];
        double aa = 0;
        double ba = 0;
        double bb = 0;
        double ca = 0;
        double cb = 0;
        double cc = 0;
        double da = 0;
        double db = 0;
        double dc = 0;
        double dd = 0;
        for (int station = 0; station < curvature.length; station++) {
            double ofA = curvature[station] * a[station];
            double ofB = curvature[station] * b[station];
            double ofC = curvature[station] * c[station];
            aa += ofA * a[station];
            ba += ofA * b[station];
            ca += ofA * c[station];
            da += ofA * d[station];
            bb += ofB * b[station];
            cb += ofB * c[station];
            db += ofB * d[station];
            cc += ofC * c[station];
            dc += ofC * d[station];
            dd += curvature[station] * d[station] * d[station];
        }
        int larger = Math.max(row, column);
        int smaller = Math.min(row, column);
        system.addAlongDiagonal(larger, smaller, stride, aa, bb, cc, dd);
        system.addBelowDiagonal(larger, smaller, stride, ba, ca, cb, da, db, dc);
        if (row != column) {
            system.addBelowDiagonal(smaller, larger, stride, ba, ca, cb, da, db, dc);
        }
    }

    /** Where in the system one of the coordinates lies that a row depends on. */
    private int locate(int index, int i, int r) {
        int slot = pieces[i / 3].slots[SEEN[i % 3]][r];
        int node = slot < dimension ? 0 : slot / dimension;
        return index + i / 3 * dimension + node * (stride - dimension) + slot;
    }
}
