package unravel.solver;

import java.util.Arrays;
import unravel.curve.Sketch;
import unravel.preprocess.Observation;
import unravel.solver.energy.Scales;
import unravel.solver.energy.Source;

/**
 * The clutter filter removes all that keeps its place in the tissue. So a faint source that does so is a remnant of
 * tissue, or the filter's shadow of a bright bubble. It stays in the fit, where it keeps other curves off that light,
 * but is no track.
 */
final class Remnants {
    private static final int SHORTEST = 10;
    /** In PSF widths: from its first place to its last, and across all its places. */
    private static final double TRAVEL = 0.8;

    private static final double SPREAD = 2;
    /** As a share of a typical source. */
    private static final double FAINT = 0.5;

    /** Noise leads a curve on a fainter remnant so many times further astray. */
    private static final double VERY_FAINT = 0.15;

    private static final double WANDER = 4;

    private Remnants() {}

    static boolean isOne(Source source, Observation observation, Scales scales) {
        Sketch path = source.path();
        if (observation.clutterVectors().length == 0
                || path.length() < SHORTEST
                || path.meanMass() > FAINT * scales.peak()) {
            return false;
        }
        double travel = Math.hypot(path.xAt(path.last()) - path.x()[0], path.yAt(path.last()) - path.y()[0]);
        double leeway = scales.psf().sigma() * (path.meanMass() < VERY_FAINT * scales.peak() ? WANDER : 1);
        return travel < TRAVEL * leeway && Math.hypot(range(path.x()), range(path.y())) < SPREAD * leeway;
    }

    private static double range(double[] values) {
        return Arrays.stream(values).max().orElseThrow()
                - Arrays.stream(values).min().orElseThrow();
    }
}
