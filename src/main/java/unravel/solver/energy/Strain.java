package unravel.solver.energy;

/**
 * The squares that a curve's motion costs at one point, as the Gauss-Newton method sees them. Each is ½ weight value²,
 * and has slopes in the velocity and the heading, or in the mass. Scratch space for one thread.
 */
final class Strain {
    /** A square whose value depends on the velocity and the heading. */
    static final class Square {
        double weight;
        double value;
        double byVx;
        double byVy;
        double byTheta;

        void setSlopes(double vx, double vy, double theta) {
            byVx = vx;
            byVy = vy;
            byTheta = theta;
        }
    }

    final Square forward = new Square();
    final Square sideways = new Square();
    /** Its value is the change of speed since the last point, and its slopes are those of the speed at this one. */
    final Square speed = new Square();

    double turnWeight;
    double turn;
    double flickerWeight;
    /** The mass's rate of change, with a slope in the mass for the scale that it is measured against. */
    double flicker;

    double flickerByMass;
}
