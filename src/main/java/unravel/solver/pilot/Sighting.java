package unravel.solver.pilot;

import java.util.ArrayList;
import java.util.List;
import unravel.imaging.psf.Footprint;
import unravel.imaging.psf.SpotForm;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Source;
import unravel.solver.energy.Spot;
import unravel.solver.state.SolverState;

/**
 * What one frame alone says of a fitted source.
 *
 * @param dx how far from the fitted position the frame would put it
 * @param variance of {@code dx} and {@code dy}, on average
 * @param alone whether no other source is near, and the border is not
 */
record Sighting(
        Source source,
        int frame,
        double dx,
        double dy,
        double variance,
        double mass,
        double massVariance,
        boolean alone) {
    /** One for each frame of the source. */
    static List<Sighting> of(Source source, SolverState state, double near) {
        Residual residual = state.residual();
        Spot spot = residual.newSpot();
        double[] overlap = new double[6];
        double[] gram = new double[Spot.GRAM];
        List<Source> neighbours = state.sources().near(source.path(), source.first(), source.last(), near);
        List<Sighting> sightings = new ArrayList<>();
        for (int frame = source.first(); frame <= source.last(); frame++) {
            int at = frame - source.first();
            double mass = Math.max(1e-6, Math.hypot(source.re()[at], source.im()[at]));
            double cos = source.re()[at] / mass;
            double sin = source.im()[at] / mass;
            spot.at(source, frame).measure(overlap, gram);
            boolean alone =
                    !source.isUnseen(frame) && gram[0] * mass * mass > 1 && isInside(spot.footprint(), residual);
            for (Source other : neighbours) {
                alone &= other.id() == source.id()
                        || !other.path().covers(frame)
                        || other.path().distanceTo(source.path(), frame) > near;
            }
            double tiny = 1e-20;
            sightings.add(new Sighting(
                    source,
                    frame,
                    (cos * overlap[1] + sin * overlap[4]) / (mass * gram[Spot.XX] + tiny),
                    (cos * overlap[2] + sin * overlap[5]) / (mass * gram[Spot.YY] + tiny),
                    (1 / (gram[Spot.XX] + tiny) + 1 / (gram[Spot.YY] + tiny)) / (2 * mass * mass),
                    mass + (cos * overlap[0] + sin * overlap[3]) / (gram[0] + tiny),
                    1 / (gram[0] + tiny),
                    alone));
        }
        return sightings;
    }

    private static boolean isInside(Footprint footprint, Residual residual) {
        return Math.min(footprint.x(), residual.width() - 1 - footprint.x())
                        > 0.5 * residual.psf().sigmaX()
                && Math.min(footprint.y(), residual.height() - 1 - footprint.y())
                        > 0.5 * residual.psf().sigmaY();
    }

    SpotForm form() {
        return source.curve().formAt(frame);
    }

    double x() {
        return source.path().xAt(frame);
    }

    double y() {
        return source.path().yAt(frame);
    }

    double fittedMass() {
        return source.path().massAt(frame);
    }
}
