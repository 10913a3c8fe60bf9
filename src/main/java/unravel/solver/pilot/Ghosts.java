package unravel.solver.pilot;

import java.util.List;
import unravel.curve.Sketch;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Source;
import unravel.solver.moves.Attempts;
import unravel.solver.state.SolverState;
import unravel.support.Cancellation;

/** Tracks that keep a fixed place beside a much brighter one are its side lobes, where the PSF does not yet know them. */
final class Ghosts {
    /** A probe has far brighter lobes than a lens, under which particles often do keep their places among each other. */
    private static final double BRIGHTEST_ECHO_LOBE = 0.4;

    private static final double BRIGHTEST_LOBE = 0.08;
    private static final double LEAST_SHARE = 0.6;
    /** In PSF widths. */
    private static final double FURTHEST_LOBE = 8.5;

    private Ghosts() {}

    /** Puts their light back into the residual. */
    static void remove(SolverState state, Problem problem) {
        Attempts attempts = new Attempts(state, problem, new Cancellation());
        for (Source source : state.sources().all()) {
            if (isGhost(source, state, problem)) {
                attempts.open(List.of(source), source.first(), source.last());
                state.force(attempts.proposalOf(attempts.descent().evaluate(List.of()), true));
            }
        }
    }

    private static boolean isGhost(Source source, SolverState state, Problem problem) {
        Sketch path = source.path();
        double reach = FURTHEST_LOBE * problem.sigma();
        double brightest = state.residual().holdsEchoes() ? BRIGHTEST_ECHO_LOBE : BRIGHTEST_LOBE;
        boolean[] escorted = new boolean[path.length()];
        for (Source other : state.sources().near(path, path.first(), path.last(), reach)) {
            Sketch host = other.path();
            int from = Math.max(path.first(), host.first());
            int to = Math.min(path.last(), host.last());
            int middle = (from + to) / 2;
            for (int frame = from; frame <= to && to - from >= 2; frame++) {
                double dx = path.xAt(frame) - host.xAt(frame) - path.xAt(middle) + host.xAt(middle);
                double dy = path.yAt(frame) - host.yAt(frame) - path.yAt(middle) + host.yAt(middle);
                escorted[frame - path.first()] |= path.massAt(frame) < brightest * host.massAt(frame)
                        && path.distanceTo(host, frame) < reach
                        && Math.sqrt(dx * dx + dy * dy) < problem.sigma();
            }
        }
        int count = 0;
        for (boolean frame : escorted) {
            count += frame ? 1 : 0;
        }
        return count >= LEAST_SHARE * escorted.length;
    }
}
