package unravel.solver.energy;

import java.util.Arrays;
import unravel.curve.Discretisation;
import unravel.curve.Piece;
import unravel.support.BandedSystem;

/**
 * Adds the squares of one curve's motion to a system, piece after piece, for any discretisation. A row of slopes starts
 * at the node before the piece, since the change of speed reaches back to it. Scratch space for one thread.
 */
class Squares {
    final int dimension;
    /** The slopes of the speed at the last point. */
    final double[] lastSpeedRow;
    /** Where the piece's first node starts in the system, and how far it is to the next. */
    int index;

    int stride;

    private final double[] row;
    private final int[] indices;
    private final double[] slopes;

    Squares(Discretisation curves) {
        dimension = curves.dimension();
        row = new double[(curves.support() + 1) * dimension];
        lastSpeedRow = row.clone();
        slopes = row.clone();
        indices = new int[row.length];
    }

    static Squares of(Discretisation curves) {
        return curves.hasGaps() ? new Squares(curves) : new SplineSquares(curves);
    }

    final void nextPiece(int newIndex, int newStride) {
        index = newIndex;
        stride = newStride;
        System.arraycopy(lastSpeedRow, dimension, lastSpeedRow, 0, row.length - dimension);
        Arrays.fill(lastSpeedRow, row.length - dimension, row.length, 0);
    }

    void add(BandedSystem system, Piece piece, int station, Strain strain) {
        slopes(piece, station, strain.sideways);
        square(system, strain.sideways.weight, strain.sideways.value);
        slopes(piece, station, strain.forward);
        square(system, strain.forward.weight, strain.forward.value);

        slopes(piece, station, strain.speed);
        for (int slot = 0; slot < row.length; slot++) {
            double now = row[slot];
            row[slot] = strain.speed.weight > 0 ? now - lastSpeedRow[slot] : 0;
            lastSpeedRow[slot] = now;
        }
        square(system, strain.speed.weight, strain.speed.value);

        slope(piece, Piece.RATE + Piece.THETA, station, 1);
        square(system, strain.turnWeight, strain.turn);
        slope(piece, Piece.RATE + Piece.MASS, station, 1);
        slope(piece, Piece.MASS, station, strain.flickerByMass);
        square(system, strain.flickerWeight, strain.flicker);
    }

    private void slopes(Piece piece, int station, Strain.Square square) {
        slope(piece, Piece.RATE + Piece.X, station, square.byVx);
        slope(piece, Piece.RATE + Piece.Y, station, square.byVy);
        slope(piece, Piece.THETA, station, square.byTheta);
    }

    /** Adds a quantity's slopes, times a factor, to those of the next square. */
    final void slope(Piece piece, int quantity, int station, double factor) {
        int[] slots = piece.slots[quantity];
        double[][] bySlot = piece.slopes[quantity];
        for (int i = 0; i < slots.length; i++) {
            row[dimension + slots[i]] += factor * bySlot[i][station];
        }
    }

    /** Adds ½ weight value², whose slopes have been gathered, and clears those. */
    final void square(BandedSystem system, double weight, double value) {
        int count = 0;
        for (int slot = 0; slot < row.length; slot++) {
            if (row[slot] != 0) {
                indices[count] = index + (slot / dimension - 1) * stride + slot % dimension;
                slopes[count++] = row[slot];
                row[slot] = 0;
            }
        }
        system.addSquare(indices, slopes, count, weight, value);
    }
}
