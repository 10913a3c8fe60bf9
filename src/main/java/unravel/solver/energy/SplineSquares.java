package unravel.solver.energy;

import unravel.curve.Discretisation;
import unravel.curve.Piece;
import unravel.support.BandedSystem;

/** {@link Squares} for curves that are linear in their nodes: the same sums, node by node and all squares at once. */
final class SplineSquares extends Squares {
    /** Where each kind of slope lies among those of a node. The first three kinds have one each for x, y and θ. */
    private static final int SIDEWAYS = 0;

    private static final int FORWARD = 3;
    private static final int SPEED = 6;
    private static final int TURN = 9;
    private static final int FLICKER = 10;
    private static final int KINDS = 11;

    private final int nodes;
    private final double[] slopes;

    SplineSquares(Discretisation curves) {
        super(curves);
        nodes = curves.support() + 1;
        slopes = new double[nodes * KINDS];
    }

    @Override
    void add(BandedSystem system, Piece piece, int station, Strain strain) {
        double[][] basis = piece.slopes[Piece.X];
        double[][] rates = piece.slopes[Piece.RATE + Piece.X];
        boolean reachesBack = strain.speed.weight > 0 && (lastSpeedRow[Piece.X] != 0 || lastSpeedRow[Piece.Y] != 0);
        for (int node = 0; node < nodes; node++) {
            setSlopes(node, node == 0 ? 0 : basis[node - 1][station], node == 0 ? 0 : rates[node - 1][station], strain);
        }
        for (int first = reachesBack ? 0 : 1, node = first; node < nodes; node++) {
            addRows(system, node, first, strain);
        }
    }

    private void setSlopes(int node, double share, double rate, Strain strain) {
        double[] out = slopes;
        int at = node * KINDS;
        out[at + FLICKER] = rate + share * strain.flickerByMass;
        out[at + TURN] = rate;
        out[at + SIDEWAYS] = rate * strain.sideways.byVx;
        out[at + SIDEWAYS + 1] = rate * strain.sideways.byVy;
        out[at + SIDEWAYS + 2] = share * strain.sideways.byTheta;
        out[at + FORWARD] = rate * strain.forward.byVx;
        out[at + FORWARD + 1] = rate * strain.forward.byVy;
        out[at + FORWARD + 2] = share * strain.forward.byTheta;
        double[] last = lastSpeedRow;
        int slot = node * dimension;
        out[at + SPEED] = rate * strain.speed.byVx - last[slot + Piece.X];
        out[at + SPEED + 1] = rate * strain.speed.byVy - last[slot + Piece.Y];
        out[at + SPEED + 2] = share * strain.speed.byTheta - last[slot + Piece.THETA];
        last[slot + Piece.X] = rate * strain.speed.byVx;
        last[slot + Piece.Y] = rate * strain.speed.byVy;
        last[slot + Piece.THETA] = share * strain.speed.byTheta;
    }

    /** The four rows of a node, from an earlier node up to the diagonal. */
    private void addRows(BandedSystem system, int node, int first, Strain strain) {
        double[] in = slopes;
        int own = node * KINDS;
        double sideX = strain.sideways.weight * in[own + SIDEWAYS];
        double sideY = strain.sideways.weight * in[own + SIDEWAYS + 1];
        double sideTheta = strain.sideways.weight * in[own + SIDEWAYS + 2];
        double forthX = strain.forward.weight * in[own + FORWARD];
        double forthY = strain.forward.weight * in[own + FORWARD + 1];
        double forthTheta = strain.forward.weight * in[own + FORWARD + 2];
        double speedX = strain.speed.weight * in[own + SPEED];
        double speedY = strain.speed.weight * in[own + SPEED + 1];
        double speedTheta = strain.speed.weight * in[own + SPEED + 2];
        double turn = strain.turnWeight * in[own + TURN];
        double flicker = strain.flickerWeight * in[own + FLICKER];

        int row = index + (node - 1) * stride;
        double side = strain.sideways.value;
        double forth = strain.forward.value;
        double speed = strain.speed.value;
        system.addGradient(row + Piece.X, sideX * side + forthX * forth + speedX * speed);
        system.addGradient(row + Piece.Y, sideY * side + forthY * forth + speedY * speed);
        system.addGradient(
                row + Piece.THETA, sideTheta * side + forthTheta * forth + speedTheta * speed + turn * strain.turn);
        system.addGradient(row + Piece.MASS, flicker * strain.flicker);

        for (int other = first; other <= node; other++) {
            int at = other * KINDS;
            int column = index + (other - 1) * stride;
            side = in[at + SIDEWAYS];
            forth = in[at + FORWARD];
            speed = in[at + SPEED];
            system.addBelow(row + Piece.X, column + Piece.X, sideX * side + forthX * forth + speedX * speed);
            system.addBelow(row + Piece.Y, column + Piece.X, sideY * side + forthY * forth + speedY * speed);
            system.addBelow(
                    row + Piece.THETA, column + Piece.X, sideTheta * side + forthTheta * forth + speedTheta * speed);
            side = in[at + SIDEWAYS + 1];
            forth = in[at + FORWARD + 1];
            speed = in[at + SPEED + 1];
            if (other < node) {
                system.addBelow(row + Piece.X, column + Piece.Y, sideX * side + forthX * forth + speedX * speed);
            }
            system.addBelow(row + Piece.Y, column + Piece.Y, sideY * side + forthY * forth + speedY * speed);
            system.addBelow(
                    row + Piece.THETA, column + Piece.Y, sideTheta * side + forthTheta * forth + speedTheta * speed);
            side = in[at + SIDEWAYS + 2];
            forth = in[at + FORWARD + 2];
            speed = in[at + SPEED + 2];
            if (other < node) {
                system.addBelow(row + Piece.X, column + Piece.THETA, sideX * side + forthX * forth + speedX * speed);
                system.addBelow(row + Piece.Y, column + Piece.THETA, sideY * side + forthY * forth + speedY * speed);
            }
            system.addBelow(
                    row + Piece.THETA,
                    column + Piece.THETA,
                    sideTheta * side + forthTheta * forth + speedTheta * speed + turn * in[at + TURN]);
            system.addBelow(row + Piece.MASS, column + Piece.MASS, flicker * in[at + FLICKER]);
        }
    }
}
