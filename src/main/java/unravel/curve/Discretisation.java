package unravel.curve;

import unravel.geometry.ReedsShepp;
import unravel.settings.CurveKind;

/**
 * How nodes make a curve. Time is cut into pieces of {@link #spacing} frames, at the same frames for every curve, so
 * that curves can be cut and spliced by copying nodes. Piece p depends on the {@link #support} nodes from p on. A
 * node's first coordinates are x, y, θ and mass.
 */
public interface Discretisation {
    static Discretisation of(CurveKind kind, int spacing, ReedsShepp metric) {
        return switch (kind) {
            case BEZIER -> Spline.bezier(spacing);
            case POLYGONAL -> Spline.polygon(spacing);
            case GEODESIC -> new PiecewiseGeodesic(spacing, metric);
        };
    }

    int spacing();

    int support();

    /** Coordinates of one node. */
    int dimension();

    /** The frame that a node belongs to. */
    int frameOf(int node);

    /** Where in a piece, from 0 to 1, the cost of motion is sampled, with equal weights. */
    double[] quadrature();

    /** Whether pieces can miss one another, so that {@link Piece#GAP} must be penalised. */
    boolean hasGaps();

    Piece newPiece();

    /** Evaluates the piece whose first node starts at {@code nodes[at]}, and its slopes if asked. */
    void evaluate(double[] nodes, int at, Piece piece, boolean withSlopes);

    /** Sets the further coordinates of the node at {@code nodes[at]}, so that it leads to the following node. */
    void aim(double[] nodes, int at);

    /** Moves the node at {@code nodes[at]} by {@code step[from...]}, in the directions that the slopes refer to. */
    void retract(double[] nodes, int at, double[] step, int from);

    /** The weight of a coordinate in the metric that keeps descent steps short, given the energy's curvature. */
    double stepMetric(int coordinate, double curvature);
}
