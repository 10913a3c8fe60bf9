package unravel.curve;

import java.util.Arrays;
import unravel.geometry.Pose;
import unravel.geometry.ReedsShepp;
import unravel.geometry.State;
import unravel.geometry.Tangent;

/**
 * Each piece is the geodesic from a node of the tangent bundle, stored as x, y, θ, mass and the rates of x, y and θ.
 * Steps are given in the Sasaki metric's orthonormal frame: three horizontal components, the mass, three vertical ones.
 */
final class PiecewiseGeodesic implements Discretisation {

    private static final int DIMENSION = 7;
    private static final int[] BUNDLE_SLOTS = {0, 1, 2, 4, 5, 6};
    /** The gap also depends on the horizontal part of the next node. */
    private static final int[] GAP_SLOTS = {0, 1, 2, 4, 5, 6, 7, 8, 9};

    private static final int[] MASS_SLOTS = {Piece.MASS, DIMENSION + Piece.MASS};
    private static final double NUDGE = 1e-7;
    private static final int MOST_STEPS_PER_STATION = 6;
    /**
     * For small ε transport spins a vector about 1 / 2ε times faster than θ turns, which no Newton step foresees.
     * Beyond this angle the velocity is carried by the transport's linear part, an equally valid retraction.
     */
    private static final double LONGEST_EXACT_TRANSPORT = 0.02;

    private final int spacing;
    private final ReedsShepp metric;
    private final double[] quadrature = Spline.gaussPoints();
    private final double[] times;
    private final int[] chronological;

    PiecewiseGeodesic(int spacing, ReedsShepp metric) {
        this.spacing = spacing;
        this.metric = metric;
        times = new double[spacing + quadrature.length];
        Arrays.setAll(times, station -> station < spacing ? station : spacing * quadrature[station - spacing]);
        Integer[] order = new Integer[times.length];
        Arrays.setAll(order, station -> station);
        Arrays.sort(order, (a, b) -> Double.compare(times[a], times[b]));
        chronological = Arrays.stream(order).mapToInt(Integer::intValue).toArray();
    }

    @Override
    public int spacing() {
        return spacing;
    }

    @Override
    public int support() {
        return 2;
    }

    @Override
    public int dimension() {
        return DIMENSION;
    }

    @Override
    public int frameOf(int node) {
        return node * spacing;
    }

    @Override
    public double[] quadrature() {
        return quadrature;
    }

    @Override
    public boolean hasGaps() {
        return true;
    }

    @Override
    public Piece newPiece() {
        int[][] slots = new int[Piece.QUANTITIES][];
        double[][][] slopes = new double[Piece.QUANTITIES][][];
        for (int quantity = 0; quantity < Piece.QUANTITIES; quantity++) {
            slots[quantity] = quantity >= Piece.GAP ? GAP_SLOTS : isMass(quantity) ? MASS_SLOTS : BUNDLE_SLOTS;
            slopes[quantity] = new double[slots[quantity].length][times.length];
        }
        for (int station = 0; station < times.length; station++) {
            slopes[Piece.MASS][0][station] = 1 - times[station] / spacing;
            slopes[Piece.MASS][1][station] = times[station] / spacing;
            slopes[Piece.RATE + Piece.MASS][0][station] = -1.0 / spacing;
            slopes[Piece.RATE + Piece.MASS][1][station] = 1.0 / spacing;
        }
        return new Piece(times.length, slots, slopes);
    }

    @Override
    public void evaluate(double[] nodes, int at, Piece piece, boolean withSlopes) {
        State start = stateAt(nodes, at);
        Pose next = stateAt(nodes, at + DIMENSION).pose();
        int steps = Math.min(MOST_STEPS_PER_STATION, metric.stepsFor(start, 1));
        shoot(start, next, steps, piece.values);
        double mass = nodes[at + Piece.MASS];
        double massRate = (nodes[at + DIMENSION + Piece.MASS] - mass) / spacing;
        for (int station = 0; station < times.length; station++) {
            piece.values[Piece.MASS][station] = mass + massRate * times[station];
            piece.values[Piece.RATE + Piece.MASS][station] = massRate;
        }
        if (withSlopes) {
            differentiate(start, next, steps, piece);
        }
    }

    private void differentiate(State start, Pose next, int steps, Piece piece) {
        double[][] nudged = new double[Piece.QUANTITIES][times.length];
        for (int slot = 0; slot < BUNDLE_SLOTS.length; slot++) {
            double[] step = new double[DIMENSION];
            step[BUNDLE_SLOTS[slot]] = NUDGE;
            shoot(moved(start, step, 0, false), next, steps, nudged);
            for (int quantity = 0; quantity < Piece.QUANTITIES; quantity++) {
                for (int station = 0; station < times.length && !isMass(quantity); station++) {
                    piece.slopes[quantity][slot][station] =
                            (nudged[quantity][station] - piece.values[quantity][station]) / NUDGE;
                }
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            Tangent unit = metric.fromFrame(next, axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
            piece.slopes[Piece.GAP + Piece.X][BUNDLE_SLOTS.length + axis][0] = -unit.x();
            piece.slopes[Piece.GAP + Piece.Y][BUNDLE_SLOTS.length + axis][0] = -unit.y();
            piece.slopes[Piece.GAP + Piece.THETA][BUNDLE_SLOTS.length + axis][0] = -unit.theta();
        }
    }

    private void shoot(State start, Pose next, int steps, double[][] values) {
        State state = start;
        double now = 0;
        for (int station : chronological) {
            state = times[station] > now ? metric.exp(state, times[station] - now, steps) : state;
            now = times[station];
            values[Piece.X][station] = state.pose().x();
            values[Piece.Y][station] = state.pose().y();
            values[Piece.THETA][station] = state.pose().theta();
            values[Piece.RATE + Piece.X][station] = state.velocity().x();
            values[Piece.RATE + Piece.Y][station] = state.velocity().y();
            values[Piece.RATE + Piece.THETA][station] = state.velocity().theta();
        }
        Pose end = metric.exp(state, spacing - now, steps).pose();
        values[Piece.GAP + Piece.X][0] = end.x() - next.x();
        values[Piece.GAP + Piece.Y][0] = end.y() - next.y();
        values[Piece.GAP + Piece.THETA][0] = end.theta() - next.theta();
    }

    /** A rough Log: the arc that turns as far as the next node, without slip. */
    @Override
    public void aim(double[] nodes, int at) {
        double turn = nodes[at + DIMENSION + Piece.THETA] - nodes[at + Piece.THETA];
        double heading = nodes[at + Piece.THETA];
        double dx = nodes[at + DIMENSION + Piece.X] - nodes[at + Piece.X];
        double dy = nodes[at + DIMENSION + Piece.Y] - nodes[at + Piece.Y];
        double forward = dx * Math.cos(heading + turn / 2) + dy * Math.sin(heading + turn / 2);
        boolean straight = metric.epsilon() == 1;
        nodes[at + Piece.RATE + Piece.X] = (straight ? dx : forward * Math.cos(heading)) / spacing;
        nodes[at + Piece.RATE + Piece.Y] = (straight ? dy : forward * Math.sin(heading)) / spacing;
        nodes[at + Piece.RATE + Piece.THETA] = turn / spacing;
    }

    @Override
    public void retract(double[] nodes, int at, double[] step, int from) {
        State state = moved(stateAt(nodes, at), step, from, true);
        nodes[at + Piece.X] = state.pose().x();
        nodes[at + Piece.Y] = state.pose().y();
        nodes[at + Piece.THETA] = state.pose().theta();
        nodes[at + Piece.MASS] += step[from + Piece.MASS];
        nodes[at + Piece.RATE + Piece.X] = state.velocity().x();
        nodes[at + Piece.RATE + Piece.Y] = state.velocity().y();
        nodes[at + Piece.RATE + Piece.THETA] = state.velocity().theta();
    }

    /** Sasaki's: every direction of the orthonormal frame weighs the same. The scale keeps sideways steps possible. */
    @Override
    public double stepMetric(int coordinate, double curvature) {
        return coordinate == Piece.MASS ? 1 + 0.01 * curvature : metric.epsilon();
    }

    private State moved(State state, double[] step, int from, boolean exactIfShort) {
        Pose pose = state.pose();
        Tangent horizontal = metric.fromFrame(pose, step[from], step[from + 1], step[from + 2]);
        Tangent vertical = metric.fromFrame(pose, step[from + 4], step[from + 5], step[from + 6]);
        Tangent velocity = exactIfShort && metric.transportAngle(pose, horizontal) < LONGEST_EXACT_TRANSPORT
                ? metric.transport(pose, horizontal, state.velocity().plus(vertical))
                : metric.transportLinearly(pose, horizontal, state.velocity(), vertical);
        return new State(pose.plus(horizontal), velocity);
    }

    private static boolean isMass(int quantity) {
        return quantity == Piece.MASS || quantity == Piece.RATE + Piece.MASS;
    }

    private static State stateAt(double[] nodes, int at) {
        return new State(
                new Pose(nodes[at], nodes[at + 1], nodes[at + 2]),
                new Tangent(nodes[at + 4], nodes[at + 5], nodes[at + 6]));
    }
}
