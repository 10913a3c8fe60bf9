package unravel.solver.pilot;

import java.util.ArrayList;
import java.util.List;
import unravel.imaging.Footprint;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Source;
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
    static List<Sighting> of(Source source, SolverState scene, double near) {
        Residual residual = scene.residual();
        Footprint footprint = residual.newFootprint();
        double[] overlap = new double[6];
        double[] gram = new double[9];
        List<Source> neighbours = scene.sources().near(source.path(), source.first(), source.last(), near);
        List<Sighting> sightings = new ArrayList<>();
        for (int frame = source.first(); frame <= source.last(); frame++) {
            int at = frame - source.first();
            double mass = Math.max(1e-6, source.path().mass()[at]);
            double cos = source.re()[at] / mass;
            double sin = source.im()[at] / mass;
            residual.correlate(
                    frame, footprint.place(source.path().x()[at], source.path().y()[at]), overlap);
            residual.gram().of(footprint, footprint, gram);
            boolean alone = gram[0] > 0.7 * residual.psf().power();
            for (Source other : neighbours) {
                alone &= other.id() == source.id()
                        || !other.path().covers(frame)
                        || other.path().distanceTo(source.path(), frame) > near;
            }
            double tiny = 1e-9;
            sightings.add(new Sighting(
                    source,
                    frame,
                    (cos * overlap[1] + sin * overlap[4]) / (mass * gram[4] + tiny),
                    (cos * overlap[2] + sin * overlap[5]) / (mass * gram[8] + tiny),
                    (1 / (gram[4] + tiny) + 1 / (gram[8] + tiny)) / (2 * mass * mass),
                    mass + (cos * overlap[0] + sin * overlap[3]) / (gram[0] + tiny),
                    1 / (gram[0] + tiny),
                    alone));
        }
        return sightings;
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
