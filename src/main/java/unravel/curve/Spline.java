package unravel.curve;

import java.util.function.DoubleFunction;

/** Curves that are a fixed matrix times their control points: polygons, and smoothly joined cubic Bézier pieces. */
final class Spline implements Discretisation {
    private static final int DIMENSION = 4;
    /** The Bézier points of a piece from four control points, such that pieces join with continuous curvature. */
    private static final double[][] BEZIER_POINTS = {
        {1 / 6.0, 4 / 6.0, 1 / 6.0, 0},
        {0, 4 / 6.0, 2 / 6.0, 0},
        {0, 2 / 6.0, 4 / 6.0, 0},
        {0, 1 / 6.0, 4 / 6.0, 1 / 6.0}
    };

    private final int spacing;
    private final int support;
    private final double[] quadrature;
    private final double[][] basis;
    private final double[][] rateBasis;
    /** Four weights for the value and four for the rate, station after station. */
    private final double[] byStation;

    private Spline(int spacing, double[] quadrature, DoubleFunction<double[]> value, DoubleFunction<double[]> rate) {
        this.spacing = spacing;
        this.quadrature = quadrature;
        support = value.apply(0).length;
        int stations = spacing + quadrature.length;
        basis = new double[support][stations];
        rateBasis = new double[support][stations];
        byStation = new double[8 * stations];
        for (int station = 0; station < stations; station++) {
            double s = station < spacing ? (double) station / spacing : quadrature[station - spacing];
            for (int node = 0; node < support; node++) {
                basis[node][station] = value.apply(s)[node];
                rateBasis[node][station] = rate.apply(s)[node] / spacing;
                byStation[8 * station + node] = basis[node][station];
                byStation[8 * station + 4 + node] = rateBasis[node][station];
            }
        }
    }

    /** Motion is priced at the midpoint only: elsewhere a straight side must slip as θ turns, and would lock. */
    static Spline polygon(int spacing) {
        return new Spline(spacing, new double[] {0.5}, s -> new double[] {1 - s, s}, s -> new double[] {-1, 1});
    }

    static Spline bezier(int spacing) {
        return new Spline(
                spacing,
                gaussPoints(),
                s -> ofBernstein(
                        (1 - s) * (1 - s) * (1 - s), 3 * s * (1 - s) * (1 - s), 3 * s * s * (1 - s), s * s * s),
                s -> ofBernstein(-3 * (1 - s) * (1 - s), 3 * (1 - s) * (1 - 3 * s), 3 * s * (2 - 3 * s), 3 * s * s));
    }

    static double[] gaussPoints() {
        return new double[] {0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6};
    }

    private static double[] ofBernstein(double... bernstein) {
        double[] weights = new double[4];
        for (int point = 0; point < 4; point++) {
            for (int node = 0; node < 4; node++) {
                weights[node] += bernstein[point] * BEZIER_POINTS[point][node];
            }
        }
        return weights;
    }

    @Override
    public int spacing() {
        return spacing;
    }

    @Override
    public int support() {
        return support;
    }

    @Override
    public int dimension() {
        return DIMENSION;
    }

    @Override
    public int frameOf(int node) {
        return (node + 1 - support / 2) * spacing;
    }

    @Override
    public double[] quadrature() {
        return quadrature;
    }

    @Override
    public boolean hasGaps() {
        return false;
    }

    @Override
    public Piece newPiece() {
        int[][] slots = new int[Piece.GAP][support];
        double[][][] slopes = new double[Piece.GAP][][];
        for (int quantity = 0; quantity < Piece.GAP; quantity++) {
            slopes[quantity] = quantity < Piece.RATE ? basis : rateBasis;
            for (int node = 0; node < support; node++) {
                slots[quantity][node] = node * DIMENSION + quantity % Piece.RATE;
            }
        }
        return new Piece(basis[0].length, slots, slopes);
    }

    @Override
    public void evaluate(double[] nodes, int at, Piece piece, boolean withSlopes) {
        for (int coordinate = 0; coordinate < DIMENSION; coordinate++) {
            combine(nodes, at + coordinate, piece.values[coordinate], piece.values[Piece.RATE + coordinate]);
        }
    }

    private void combine(double[] nodes, int at, double[] values, double[] rates) {
        double first = nodes[at];
        double second = nodes[at + DIMENSION];
        double third = support == 2 ? 0 : nodes[at + 2 * DIMENSION];
        double fourth = support == 2 ? 0 : nodes[at + 3 * DIMENSION];
        double[] weights = byStation;
        for (int station = 0, i = 0; station < values.length; station++, i += 8) {
            values[station] =
                    weights[i] * first + weights[i + 1] * second + weights[i + 2] * third + weights[i + 3] * fourth;
            rates[station] =
                    weights[i + 4] * first + weights[i + 5] * second + weights[i + 6] * third + weights[i + 7] * fourth;
        }
    }

    @Override
    public void aim(double[] nodes, int at) {
        // A control point has no further coordinates.
    }

    @Override
    public void retract(double[] nodes, int at, double[] step, int from) {
        for (int coordinate = 0; coordinate < DIMENSION; coordinate++) {
            nodes[at + coordinate] += step[from + coordinate];
        }
    }

    @Override
    public double stepMetric(int coordinate, double curvature) {
        return coordinate == Piece.THETA ? 10 + 0.01 * curvature : 1 + 0.01 * curvature;
    }
}
