package unravel.solver.energy;

import org.jspecify.annotations.Nullable;
import unravel.curve.Discretisation;
import unravel.curve.Piece;
import unravel.support.BandedSystem;

/** The cost of one curve's motion and change of mass, piece after piece, as a sum of squares. For one thread. */
final class MotionTerm {
    /** Exceeding the speed limit by this share costs a half in each frame: while searching, and in the last refit. */
    private static final double SPEEDING = 0.04;

    private static final double LAST_SPEEDING = 0.002;
    /** A change of mass beyond so many standard deviations is priced linearly, since sources do fade in and out. */
    private static final double SUDDEN = 3;

    /** How much dearer a gap is than covering it, for pieces of one frame: it must vanish faster than the pieces do. */
    private static final double GAP_STIFFNESS = 25;
    /** A gap in θ is close to linear in the nodes, so it can be stiffer without slowing the descent. */
    private static final double HEADING_GAP_STIFFNESS = 20;

    private final Costs costs;
    private final Scales scales;
    private final double usualSpeed;
    private final Discretisation curves;
    private final Squares squares;
    private final Strain strain = new Strain();
    private @Nullable BandedSystem system;
    private boolean continues;
    private double lastSpeed;
    private double cost;

    MotionTerm(Problem problem) {
        this(problem, Squares.of(problem.discretisation()));
    }

    MotionTerm(Problem problem, Squares squares) {
        this.squares = squares;
        costs = problem.costs();
        scales = problem.scales();
        usualSpeed = problem.scales().motion().speed();
        curves = problem.discretisation();
    }

    /** Starts a curve. Its terms go into the system, if one is given. */
    void begin(@Nullable BandedSystem target) {
        system = target;
        continues = false;
    }

    /**
     * The cost of the next piece.
     *
     * @param covered the share of the piece that lies within the curve's span
     * @param index where the piece's first node starts in the system
     * @param stride from one node to the next in the system
     */
    double add(Piece piece, double covered, int index, int stride) {
        if (system != null) {
            squares.nextPiece(index, stride);
        }
        double[] points = curves.quadrature();
        double frames = (double) curves.spacing() / points.length;
        cost = 0;
        for (int point = 0; point < points.length; point++) {
            int station = curves.spacing() + point;
            double since = points[point] - (point > 0 ? points[point - 1] : points[points.length - 1] - 1);
            double speed = costs.lifted()
                    ? reedsShepp(piece, station, frames, covered)
                    : euclidean(piece, station, frames * covered);
            speedChange(speed, since * curves.spacing());
            fisherRao(piece, station, frames);
            if (system != null) {
                squares.add(system, piece, station, strain);
            }
        }
        speeding(piece);
        if (curves.hasGaps()) {
            gaps(piece);
        }
        return cost;
    }

    /** Returns the speed. */
    private double reedsShepp(Piece piece, int station, double frames, double covered) {
        double theta = piece.values[Piece.THETA][station];
        double cos = Math.cos(theta);
        double sin = Math.sin(theta);
        double vx = piece.values[Piece.RATE + Piece.X][station];
        double vy = piece.values[Piece.RATE + Piece.Y][station];
        double forward = vx * cos + vy * sin;
        double sideways = vy * cos - vx * sin;

        strain.sideways.value = sideways;
        strain.sideways.weight = huber(frames, costs.sideways(), sideways, costs.swerve());
        strain.sideways.setSlopes(-sin, cos, -forward);
        strain.turn = piece.values[Piece.RATE + Piece.THETA][station];
        strain.turnWeight = huber(frames, costs.turning(), strain.turn, costs.swerve());
        pay(strain.forward, frames * covered * costs.forward(), forward);
        strain.forward.setSlopes(cos, sin, sideways);
        strain.speed.setSlopes(cos, sin, sideways);
        return forward;
    }

    private double euclidean(Piece piece, int station, double frames) {
        double vx = piece.values[Piece.RATE + Piece.X][station];
        double vy = piece.values[Piece.RATE + Piece.Y][station];
        pay(strain.forward, frames * costs.forward(), vx);
        strain.forward.setSlopes(1, 0, 0);
        pay(strain.sideways, frames * costs.forward(), vy);
        strain.sideways.setSlopes(0, 1, 0);
        // Rounded off at rest, where the speed has no slope.
        double size = Math.sqrt(vx * vx + vy * vy + 1e-4);
        strain.speed.setSlopes(vx / size, vy / size, 0);
        return size;
    }

    private void pay(Strain.Square square, double weight, double value) {
        square.weight = weight;
        square.value = value;
        cost += weight * value * value / 2;
    }

    /** Fast sources change speed in proportion, so beyond the usual speeds the scale turns logarithmic. */
    private void speedChange(double plainSpeed, double frames) {
        double ratio = plainSpeed / usualSpeed;
        double root = Math.sqrt(1 + ratio * ratio);
        double speed = usualSpeed * Math.copySign(Math.log(Math.abs(ratio) + root), ratio);
        Strain.Square change = strain.speed;
        double slope = 1 / root;
        change.setSlopes(slope * change.byVx, slope * change.byVy, slope * change.byTheta);
        change.value = continues ? speed - lastSpeed : 0;
        change.weight =
                continues ? huber(frames, costs.steadiness() / (frames * frames), change.value, costs.swerve()) : 0;
        lastSpeed = speed;
        continues = true;
    }

    private void fisherRao(Piece piece, int station, double frames) {
        double mass = Math.max(0, piece.values[Piece.MASS][station]);
        double scale = scales.flickerScale(mass);
        strain.flicker = piece.values[Piece.RATE + Piece.MASS][station];
        strain.flickerByMass = -strain.flicker * scales.flickerScaleGrowth(mass);
        strain.flickerWeight = huber(frames, costs.flicker() / (scale * scale), strain.flicker, SUDDEN);
    }

    /**
     * Pays ½ weight value² over some frames, but only linearly beyond a number of standard deviations. Returns the
     * weight of the square that has the same slope.
     */
    private double huber(double frames, double weight, double value, double bend) {
        double root = Math.sqrt(1 + weight * value * value / (bend * bend));
        cost += frames * weight * value * value / (root + 1);
        return frames * weight / root;
    }

    private void speeding(Piece piece) {
        double margin =
                (costs.biased() ? SPEEDING : LAST_SPEEDING) * scales.speeds().limit();
        double onset = scales.speeds().limit() * (1 - 5 * LAST_SPEEDING);
        double[] vx = piece.values[Piece.RATE + Piece.X];
        double[] vy = piece.values[Piece.RATE + Piece.Y];
        for (int station = 0; station < curves.spacing(); station++) {
            double squared = vx[station] * vx[station] + vy[station] * vy[station];
            if (squared > onset * onset) {
                double size = Math.sqrt(squared);
                slope(piece, Piece.RATE + Piece.X, station, vx[station] / size);
                slope(piece, Piece.RATE + Piece.Y, station, vy[station] / size);
                square(1 / (margin * margin), size - onset);
            }
        }
    }

    private void gaps(Piece piece) {
        double weight = GAP_STIFFNESS / (curves.spacing() * curves.spacing());
        double shift = Math.max(costs.sideways(), costs.steadiness() / (curves.spacing() * curves.spacing()));
        gap(piece, Piece.X, weight * shift);
        gap(piece, Piece.Y, weight * shift);
        gap(piece, Piece.THETA, HEADING_GAP_STIFFNESS * weight * costs.turning());
    }

    private void gap(Piece piece, int coordinate, double weight) {
        slope(piece, Piece.GAP + coordinate, 0, 1);
        square(weight, piece.values[Piece.GAP + coordinate][0]);
    }

    private void slope(Piece piece, int quantity, int station, double factor) {
        if (system != null) {
            squares.slope(piece, quantity, station, factor);
        }
    }

    private void square(double weight, double value) {
        cost += weight * value * value / 2;
        if (system != null) {
            squares.square(system, weight, value);
        }
    }
}
