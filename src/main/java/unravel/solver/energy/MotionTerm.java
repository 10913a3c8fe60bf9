package unravel.solver.energy;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.curve.Discretisation;
import unravel.curve.Piece;
import unravel.support.BandedSystem;

/**
 * The cost of one curve's motion and change of mass, piece after piece, as a sum of squares. Scratch space for one
 * thread. A row of slopes starts at the node before the piece, since the change of speed reaches back to it.
 */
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
    private final double[] row;
    private final double[] speedRow;
    private final double[] lastSpeedRow;
    private final int[] slotIndices;
    private final int[] indices;
    private final double[] slopes;
    private @Nullable BandedSystem system;
    private boolean continues;
    private double speed;
    private double lastSpeed;

    MotionTerm(Problem problem) {
        costs = problem.costs();
        scales = problem.scales();
        usualSpeed = problem.scales().motion().speed();
        curves = problem.discretisation();
        row = new double[(curves.support() + 1) * curves.dimension()];
        speedRow = row.clone();
        lastSpeedRow = row.clone();
        slopes = row.clone();
        slotIndices = new int[row.length];
        indices = new int[row.length];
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
        int dimension = curves.dimension();
        for (int node = 0; node <= curves.support() && system != null; node++) {
            for (int coordinate = 0; coordinate < dimension; coordinate++) {
                slotIndices[node * dimension + coordinate] = index + (node - 1) * stride + coordinate;
            }
        }
        System.arraycopy(lastSpeedRow, dimension, lastSpeedRow, 0, row.length - dimension);
        Arrays.fill(lastSpeedRow, row.length - dimension, row.length, 0);
        double[] points = curves.quadrature();
        double frames = (double) curves.spacing() / points.length;
        double cost = 0;
        for (int point = 0; point < points.length; point++) {
            int station = curves.spacing() + point;
            double since = points[point] - (point > 0 ? points[point - 1] : points[points.length - 1] - 1);
            cost += costs.lifted()
                    ? reedsShepp(piece, station, frames, covered)
                    : euclidean(piece, station, frames * covered);
            cost += speedChange(since * curves.spacing());
            cost += fisherRao(piece, station, frames);
        }
        cost += speeding(piece);
        return curves.hasGaps() ? cost + gaps(piece) : cost;
    }

    private double reedsShepp(Piece piece, int station, double frames, double covered) {
        double theta = piece.values[Piece.THETA][station];
        double cos = Math.cos(theta);
        double sin = Math.sin(theta);
        double vx = piece.values[Piece.RATE + Piece.X][station];
        double vy = piece.values[Piece.RATE + Piece.Y][station];
        double forward = vx * cos + vy * sin;
        double sideways = vy * cos - vx * sin;
        slope(piece, Piece.RATE + Piece.X, station, -sin);
        slope(piece, Piece.RATE + Piece.Y, station, cos);
        slope(piece, Piece.THETA, station, -forward);
        double cost = huber(frames, costs.sideways(), sideways, costs.swerve());
        slope(piece, Piece.RATE + Piece.THETA, station, 1);
        cost += huber(frames, costs.turning(), piece.values[Piece.RATE + Piece.THETA][station], costs.swerve());
        slope(piece, Piece.RATE + Piece.X, station, cos);
        slope(piece, Piece.RATE + Piece.Y, station, sin);
        slope(piece, Piece.THETA, station, sideways);
        keepSpeed(forward);
        return cost + square(frames * covered * costs.forward(), forward);
    }

    private double euclidean(Piece piece, int station, double frames) {
        double vx = piece.values[Piece.RATE + Piece.X][station];
        double vy = piece.values[Piece.RATE + Piece.Y][station];
        // Rounded off at rest, where the speed has no slope.
        double size = Math.sqrt(vx * vx + vy * vy + 1e-4);
        slope(piece, Piece.RATE + Piece.X, station, vx / size);
        slope(piece, Piece.RATE + Piece.Y, station, vy / size);
        keepSpeed(size);
        Arrays.fill(row, 0);
        return squareOf(piece, Piece.RATE + Piece.X, station, frames * costs.forward())
                + squareOf(piece, Piece.RATE + Piece.Y, station, frames * costs.forward());
    }

    /** Fast sources change speed in proportion, so beyond the usual speeds the scale turns logarithmic. */
    private void keepSpeed(double value) {
        double ratio = value / usualSpeed;
        double root = Math.sqrt(1 + ratio * ratio);
        speed = usualSpeed * Math.copySign(Math.log(Math.abs(ratio) + root), ratio);
        for (int slot = 0; slot < row.length; slot++) {
            speedRow[slot] = row[slot] / root;
        }
    }

    private double speedChange(double frames) {
        double cost = 0;
        if (continues && costs.steadiness() > 0) {
            for (int slot = 0; slot < row.length; slot++) {
                row[slot] = speedRow[slot] - lastSpeedRow[slot];
            }
            cost = huber(frames, costs.steadiness() / (frames * frames), speed - lastSpeed, costs.swerve());
        }
        System.arraycopy(speedRow, 0, lastSpeedRow, 0, row.length);
        lastSpeed = speed;
        continues = true;
        return cost;
    }

    private double fisherRao(Piece piece, int station, double frames) {
        double mass = Math.max(0, piece.values[Piece.MASS][station]);
        double rate = piece.values[Piece.RATE + Piece.MASS][station];
        double scale = scales.flickerScale(mass);
        slope(piece, Piece.RATE + Piece.MASS, station, 1);
        slope(piece, Piece.MASS, station, -rate * scales.flickerScaleGrowth(mass));
        return huber(frames, costs.flicker() / (scale * scale), rate, SUDDEN);
    }

    /** Like {@link #square} over some frames, but growing only linearly beyond a number of standard deviations. */
    private double huber(double frames, double weight, double value, double bend) {
        double root = Math.sqrt(1 + weight * value * value / (bend * bend));
        square(frames * weight / root, value);
        return frames * weight * value * value / (root + 1);
    }

    private double speeding(Piece piece) {
        double margin =
                (costs.biased() ? SPEEDING : LAST_SPEEDING) * scales.speeds().limit();
        double onset = scales.speeds().limit() * (1 - 5 * LAST_SPEEDING);
        double cost = 0;
        for (int station = 0; station < curves.spacing(); station++) {
            double vx = piece.values[Piece.RATE + Piece.X][station];
            double vy = piece.values[Piece.RATE + Piece.Y][station];
            if (vx * vx + vy * vy > onset * onset) {
                double size = Math.sqrt(vx * vx + vy * vy);
                slope(piece, Piece.RATE + Piece.X, station, vx / size);
                slope(piece, Piece.RATE + Piece.Y, station, vy / size);
                cost += square(1 / (margin * margin), size - onset);
            }
        }
        return cost;
    }

    private double gaps(Piece piece) {
        double weight = GAP_STIFFNESS / (curves.spacing() * curves.spacing());
        double shift = Math.max(costs.sideways(), costs.steadiness() / (curves.spacing() * curves.spacing()));
        return squareOf(piece, Piece.GAP + Piece.X, 0, weight * shift)
                + squareOf(piece, Piece.GAP + Piece.Y, 0, weight * shift)
                + squareOf(piece, Piece.GAP + Piece.THETA, 0, HEADING_GAP_STIFFNESS * weight * costs.turning());
    }

    private double squareOf(Piece piece, int quantity, int station, double weight) {
        slope(piece, quantity, station, 1);
        return square(weight, piece.values[quantity][station]);
    }

    private void slope(Piece piece, int quantity, int station, double factor) {
        if (system != null) {
            int[] slots = piece.slots[quantity];
            double[][] bySlot = piece.slopes[quantity];
            int dimension = curves.dimension();
            for (int i = 0; i < slots.length; i++) {
                row[dimension + slots[i]] += factor * bySlot[i][station];
            }
        }
    }

    /** Adds ½ weight value², whose slopes have been gathered in the row, and clears the row. */
    private double square(double weight, double value) {
        if (system != null) {
            int count = 0;
            for (int slot = 0; slot < row.length; slot++) {
                if (row[slot] != 0) {
                    indices[count] = slotIndices[slot];
                    slopes[count++] = row[slot];
                    row[slot] = 0;
                }
            }
            system.addSquare(indices, slopes, count, weight, value);
        }
        return weight * value * value / 2;
    }
}
