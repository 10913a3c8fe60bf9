package unravel.curve;

import java.util.Arrays;

/**
 * A path through position-orientation space with a mass, from one frame to another.
 *
 * @param nodes those of every piece that the span touches, one after another; shared, so not to be written to
 * @param size how much wider than the PSF the source is, in steps; 0 for most
 */
public record Curve(Discretisation discretisation, int first, int last, double[] nodes, int size) {
    static Curve blank(Discretisation discretisation, int first, int last, int size) {
        int count = last / discretisation.spacing() - first / discretisation.spacing() + discretisation.support();
        return new Curve(discretisation, first, last, new double[count * discretisation.dimension()], size);
    }

    /** The number of the first piece, and of the first node. */
    public int firstPiece() {
        return first / discretisation.spacing();
    }

    public int lastPiece() {
        return last / discretisation.spacing();
    }

    public int lastNode() {
        return lastPiece() + discretisation.support() - 1;
    }

    /** Where a node starts in {@link #nodes}. */
    public int offset(int node) {
        return (node - firstPiece()) * discretisation.dimension();
    }

    public int length() {
        return last - first + 1;
    }

    public Curve withNodes(double[] newNodes) {
        return new Curve(discretisation, first, last, newNodes, size);
    }

    public Curve withSize(int newSize) {
        return new Curve(discretisation, first, last, nodes, newSize);
    }

    /** The same path over a part of the span. */
    public Curve cut(int from, int to) {
        int start = offset(from / discretisation.spacing());
        int end = offset(to / discretisation.spacing() + discretisation.support());
        return new Curve(discretisation, from, to, Arrays.copyOfRange(nodes, start, end), size);
    }

    /** The quantities of {@link Piece} before GAP, in each frame. */
    public double[][] sample() {
        double[][] samples = new double[Piece.GAP][length()];
        Piece piece = discretisation.newPiece();
        int spacing = discretisation.spacing();
        for (int p = firstPiece(); p <= lastPiece(); p++) {
            discretisation.evaluate(nodes, offset(p), piece, false);
            int from = Math.max(first, p * spacing);
            int count = Math.min(last + 1, (p + 1) * spacing) - from;
            for (int quantity = 0; quantity < samples.length; quantity++) {
                System.arraycopy(piece.values[quantity], from - p * spacing, samples[quantity], from - first, count);
            }
        }
        return samples;
    }

    public Sketch sketch() {
        double[][] samples = sample();
        return new Sketch(first, samples[Piece.X], samples[Piece.Y], samples[Piece.MASS]);
    }
}
