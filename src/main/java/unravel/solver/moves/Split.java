package unravel.solver.moves;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Curve;
import unravel.curve.Sketch;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Source;
import unravel.solver.energy.Spot;
import unravel.solver.state.Proposal;
import unravel.solver.state.SolverState;

/**
 * Parts a curve that follows two sources at once. The oracle cannot see the second: one curve of double mass midway
 * between them leaves no peak in the residual, only a spot that is stretched along the line from one to the other.
 */
public record Split(int id) implements SourceMove {
    /** Frames on each side over which the stretch is averaged. */
    private static final int SMOOTHING = 3;

    private static final int SHORTEST = 6;
    /** A pair is at least this much brighter than a typical source. */
    private static final double BRIGHT = 1.2;

    private static final double MOST_MISFIT = 0.15;

    /** Echoes that interfere are not one stretched spot, and with a PSF that fits badly every source looks like one. */
    public static boolean suits(SolverState state, Problem problem) {
        return !problem.whole()
                && !state.residual().holdsEchoes()
                && problem.scales().misfit().near() < MOST_MISFIT * MOST_MISFIT;
    }

    public static List<Split> wherever(SolverState state, int mark) {
        return state.changedSince(mark).stream()
                .map(source -> new Split(source.id()))
                .toList();
    }

    @Override
    public @Nullable Proposal propose(Source source, Attempts attempts) {

        Problem problem = attempts.problem();
        double[][] stretch = stretch(source, attempts.state().residual(), problem);
        int[] span = mostStretched(stretch, problem);
        if (span[1] - span[0] + 1 < SHORTEST) {
            return null;
        }
        int from = source.first() + span[0];
        int to = source.first() + span[1];
        int spacing = problem.spacing();
        int lead = problem.discretisation().support() / 2 - 1;
        List<Source> group = new ArrayList<>(List.of(source));
        attempts.state().sources().recruit(group, 3, source.path(), from, to, problem.near());
        attempts.open(group, from - 2 * spacing, to + 2 * spacing);
        for (int side = -1; side <= 1; side += 2) {
            Sketch kept = half(source.path(), stretch, from, to, side, problem);
            Sketch parted =
                    half(source.path(), stretch, from, to, -side, problem).over(from, to);
            List<Curve> curves = Attempts.curvesOf(group);
            curves.set(
                    0,
                    problem.lift()
                            .spliced(
                                    kept,
                                    source.curve(),
                                    from / spacing + lead,
                                    source.curve(),
                                    to / spacing + lead + 1));
            curves.add(problem.lift().of(parted));
            attempts.attempt(curves, true);
        }
        return attempts.proposal();
    }

    /** The residual's two quadrupole moments round the source in each frame, in standard deviations, smoothed. */
    private static double[][] stretch(Source source, Residual residual, Problem problem) {
        Sketch path = source.path();
        double[][] smoothed = new double[2][path.length()];
        double scale = 1.0 / (2 * SMOOTHING + 1);
        Spot spot = residual.newSpot();
        for (int i = 0; i < path.length(); i++) {
            if (path.mass()[i] < BRIGHT * problem.scales().peak()) {
                continue;
            }
            Moments moments = Moments.of(residual, spot, source, path.first() + i);
            for (int j = Math.max(0, i - SMOOTHING); j <= Math.min(path.length() - 1, i + SMOOTHING); j++) {
                smoothed[0][j] += scale * moments.upright();
                smoothed[1][j] += scale * moments.diagonal();
            }
        }
        return smoothed;
    }

    /** The first and last index of the run that promises most; an empty run if that is too little for a track. */
    private static int[] mostStretched(double[][] stretch, Problem problem) {
        int[] best = {0, -1};
        double most = problem.costs().track() / 2;
        double sum = 0;
        int start = 0;
        for (int i = 0; i < stretch[0].length; i++) {
            sum += stretch[0][i] * stretch[0][i]
                    + stretch[1][i] * stretch[1][i]
                    - problem.costs().frame();
            if (sum <= 0) {
                sum = 0;
                start = i + 1;
            } else if (sum > most) {
                most = sum;
                best = new int[] {start, i};
            }
        }
        return best;
    }

    /** The path with half its mass, moved to one of the two sources that would explain the stretch. */
    private static Sketch half(Sketch path, double[][] stretch, int from, int to, int side, Problem problem) {
        Sketch half = path.over(path.first(), path.last());
        double angle = 0;
        for (int frame = from; frame <= to; frame++) {
            int i = frame - path.first();
            angle += Math.IEEEremainder(Math.atan2(stretch[1][i], stretch[0][i]) / 2 - angle, Math.PI);
            double contrast = problem.scales().clarity(path.mass()[i])
                    * Math.sqrt(problem.scales().psf().power());
            double offset =
                    side * Math.min(1, 2 * Math.sqrt(Math.hypot(stretch[0][i], stretch[1][i]) / (contrast + 1)));
            half.set(
                    frame,
                    path.x()[i]
                            + offset * Math.cos(angle) * problem.scales().psf().sigmaX(),
                    path.y()[i]
                            + offset * Math.sin(angle) * problem.scales().psf().sigmaY(),
                    path.mass()[i] / 2);
        }
        return half;
    }
}
