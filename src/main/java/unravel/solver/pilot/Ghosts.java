package unravel.solver.pilot;

import java.util.List;
import unravel.curve.Sketch;
import unravel.imaging.Profile;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Source;
import unravel.solver.moves.Attempts;
import unravel.solver.state.SolverState;
import unravel.support.Cancellation;

/** Tracks that keep a fixed place beside a much brighter one are its side lobes, where the PSF does not yet know them. */
final class Ghosts {
    private static final double BRIGHTEST_LOBE = 0.4;
    private static final double LEAST_SHARE = 0.7;

    private Ghosts() {}

    /** Puts their light back into the residual. */
    static void remove(SolverState scene, Problem problem) {
        Attempts bench = new Attempts(scene, problem, new Cancellation());
        for (Source source : scene.sources().all()) {
            if (isGhost(source, scene, problem)) {
                bench.open(List.of(source), source.first(), source.last());
                scene.force(bench.proposalOf(bench.slider().evaluate(List.of()), true));
            }
        }
    }

    private static boolean isGhost(Source source, SolverState scene, Problem problem) {
        Sketch path = source.path();
        double reach = Profile.FURTHEST * problem.sigma();
        boolean[] escorted = new boolean[path.length()];
        for (Source other : scene.sources().near(path, path.first(), path.last(), reach)) {
            Sketch host = other.path();
            int from = Math.max(path.first(), host.first());
            int to = Math.min(path.last(), host.last());
            int middle = (from + to) / 2;
            for (int frame = from; frame <= to && to - from >= 2; frame++) {
                double dx = path.xAt(frame) - host.xAt(frame) - path.xAt(middle) + host.xAt(middle);
                double dy = path.yAt(frame) - host.yAt(frame) - path.yAt(middle) + host.yAt(middle);
                escorted[frame - path.first()] |= path.massAt(frame) < BRIGHTEST_LOBE * host.massAt(frame)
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
