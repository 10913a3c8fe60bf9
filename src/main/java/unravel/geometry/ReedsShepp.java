package unravel.geometry;

import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The relaxed Reeds-Shepp metric, forward² + sideways² / ε² + ξ² turning².
 *
 * <p>Much of the work is done in the orthonormal frame (forward, sideways / ε, ξ turning), where the connection has
 * constant coefficients and parallel transport is a rotation.
 */
public record ReedsShepp(double epsilon, double xi) {
    /** Radians of the pendulum's swing, or of the frame's rotation, in one step of an integration. */
    private static final double STEP_ANGLE = 0.05;

    private static final int MOST_STEPS = 4096;

    public ReedsShepp {
        if (!(epsilon > 0 && xi > 0)) {
            throw new IllegalArgumentException("epsilon and xi must be positive");
        }
    }

    double inner(Pose at, Tangent first, Tangent second) {
        return toFrame(at, first).dotProduct(toFrame(at, second));
    }

    /** The tangent with the given components in the orthonormal frame. */
    public Tangent fromFrame(Pose at, double forward, double sideways, double turning) {
        double cos = Math.cos(at.theta());
        double sin = Math.sin(at.theta());
        double slip = epsilon * sideways;
        return new Tangent(forward * cos - slip * sin, forward * sin + slip * cos, turning / xi);
    }

    /** How many steps {@link #exp(State, double, int)} needs for this stretch of this geodesic. */
    public int stepsFor(State start, double time) {
        Vector3D v = toFrame(start.pose(), start.velocity());
        double momentum = Math.hypot(v.getX(), v.getY() / epsilon);
        return steps((momentum + Math.abs(v.getZ())) / xi * Math.abs(time));
    }

    /** Where the geodesic from {@code start} is after {@code time}, and its velocity there. */
    State exp(State start, double time) {
        return exp(start, time, stepsFor(start, time));
    }

    /**
     * In Hamiltonian form the momenta of x and y are constant and θ swings like a pendulum, so Runge-Kutta steps stay
     * long where the Christoffel form is stiff.
     */
    public State exp(State start, double time, int steps) {
        double theta = start.pose().theta();
        double cos = Math.cos(theta);
        double sin = Math.sin(theta);
        Tangent v = start.velocity();
        double forward = v.x() * cos + v.y() * sin;
        double sideways = (v.y() * cos - v.x() * sin) / (epsilon * epsilon);
        double px = forward * cos - sideways * sin;
        double py = forward * sin + sideways * cos;
        double x = start.pose().x();
        double y = start.pose().y();
        double turning = v.theta();
        Flow flow = new Flow(px, py, epsilon * epsilon, 1 / (xi * xi));
        double dt = time / steps;
        for (int step = 0; step < steps; step++) {
            double turn = 0;
            double pull = 0;
            double rate = turning;
            for (int stage = 0; stage < 4; stage++) {
                double ahead = stage == 0 ? 0 : stage == 3 ? dt : dt / 2;
                double share = dt / (stage == 0 || stage == 3 ? 6 : 3);
                double angle = ahead * rate;
                rate = turning + ahead * flow.pull;
                flow.at(cos, sin, angle);
                x += share * flow.vx;
                y += share * flow.vy;
                turn += share * rate;
                pull += share * flow.pull;
            }
            theta += turn;
            turning += pull;
            flow.at(cos, sin, turn);
            cos = flow.cos;
            sin = flow.sin;
        }
        return new State(new Pose(x, y, theta), new Tangent(flow.vx, flow.vy, turning));
    }

    /** Carries a vector, by parallel transport, along the coordinate line from a pose to {@code from.plus(step)}. */
    public Tangent transport(Pose from, Tangent step, Tangent vector) {
        int steps = steps(4 * transportAngle(from, step));
        Vector3D carried = toFrame(from, vector);
        for (int i = 0; i < steps; i++) {
            Vector3D spin = spin(from.plus(step.times((i + 0.5) / steps)), step);
            if (spin.getNorm() > 0) {
                carried =
                        new Rotation(spin, spin.getNorm() / steps, RotationConvention.VECTOR_OPERATOR).applyTo(carried);
            }
        }
        return fromFrame(from.plus(step), carried.getX(), carried.getY(), carried.getZ());
    }

    /** {@link #transport} to first order in the step, added to {@code vertical} in the moving frame. */
    public Tangent transportLinearly(Pose from, Tangent step, Tangent vector, Tangent vertical) {
        Vector3D before = toFrame(from, vector);
        Vector3D after = before.add(spin(from, step).crossProduct(before)).add(toFrame(from, vertical));
        return fromFrame(from.plus(step), after.getX(), after.getY(), after.getZ());
    }

    /** About how far, in radians, transport along a step turns a vector against the moving frame. */
    public double transportAngle(Pose from, Tangent step) {
        return spin(from, step).getNorm() + Math.abs(step.theta());
    }

    /** The angular velocity, in the orthonormal frame, of vectors that are transported along a step. */
    private Vector3D spin(Pose at, Tangent step) {
        Vector3D along = toFrame(at, step);
        double difference = (1 / epsilon - epsilon) / (2 * xi);
        double sum = (1 / epsilon + epsilon) / (2 * xi);
        return new Vector3D(-difference * along.getX(), difference * along.getY(), -sum * along.getZ());
    }

    private Vector3D toFrame(Pose at, Tangent v) {
        double cos = Math.cos(at.theta());
        double sin = Math.sin(at.theta());
        return new Vector3D(v.x() * cos + v.y() * sin, (v.y() * cos - v.x() * sin) / epsilon, xi * v.theta());
    }

    /** Hamilton's equations for given momenta, at a heading just beyond a known one. */
    private static final class Flow {
        private final double px;
        private final double py;
        private final double slipShare;
        private final double agility;
        private double cos;
        private double sin;
        private double vx;
        private double vy;
        private double pull;

        Flow(double px, double py, double slipShare, double agility) {
            this.px = px;
            this.py = py;
            this.slipShare = slipShare;
            this.agility = agility;
        }

        void at(double knownCos, double knownSin, double angle) {
            // Series spare the trigonometric calls that would otherwise take most of a geodesic fit's time.
            double square = angle * angle;
            boolean small = square < 0.01;
            double c = small ? 1 - square * (0.5 - square * (1 / 24.0 - square * (1 / 720.0))) : Math.cos(angle);
            double s = small
                    ? angle * (1 - square * (1 / 6.0 - square * (1 / 120.0 - square * (1 / 5040.0))))
                    : Math.sin(angle);
            cos = knownCos * c - knownSin * s;
            sin = knownSin * c + knownCos * s;
            double forward = px * cos + py * sin;
            double sideways = py * cos - px * sin;
            double slip = slipShare * sideways;
            vx = forward * cos - slip * sin;
            vy = forward * sin + slip * cos;
            pull = forward * (slip - sideways) * agility;
        }
    }

    private static int steps(double angle) {
        return (int) Math.min(MOST_STEPS, 1 + angle / STEP_ANGLE);
    }
}
