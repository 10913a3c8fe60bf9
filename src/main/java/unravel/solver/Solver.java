package unravel.solver;

import java.util.List;
import java.util.function.Consumer;
import unravel.curve.Sketch;
import unravel.curve.Track;
import unravel.preprocess.Observation;
import unravel.settings.Model;
import unravel.solver.energy.Fit;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Scales;
import unravel.solver.moves.Attempts;
import unravel.solver.moves.Polish;
import unravel.solver.state.SolverState;
import unravel.support.Workers;

/** Fits trajectories to an observation. */
public final class Solver {
    private static final int MOST_ROUNDS = 40;

    /** The tracks, and the energy that the algorithm reached before their last, unbiased refit. */
    public record Solution(List<Track> tracks, StopReason stopReason, int rounds, double energy) {}

    private Solver() {}

    /** Starts from the given tracks, usually none. When stopped, it returns the tracks so far. */
    public static Solution solve(
            Observation observation,
            Scales scales,
            Model model,
            List<Track> start,
            Consumer<Progress> listener,
            Workers workers) {
        int frames = observation.frameCount();
        Problem problem = Problem.of(model, scales, observation.isComplex(), frames);
        SolverState scene = new SolverState(Residual.of(observation, scales, 0, frames, workers));
        Tracks tracks = new Tracks(observation, scales);
        boolean lifted = problem.costs().lifted();
        Attempts bench = new Attempts(scene, problem, workers.cancellation());
        for (Track track : start) {
            if (workers.cancellation().isRequested()) {
                return new Solution(start, StopReason.STOPPED, 0, scene.energy());
            }
            place(tracks.sketchOf(track), bench);
        }
        Ufw ufw = new Ufw(
                scene,
                problem,
                workers,
                state -> listener.accept(new Progress(
                        Math.max(1, state.round()),
                        scene.energy(),
                        state.certificate(),
                        scene.sources().size(),
                        () -> tracks.of(scene, lifted))));
        StopReason reason = ufw.run(MOST_ROUNDS);
        double energy = scene.energy();
        Polish.run(scene, problem, workers);
        return new Solution(tracks.of(scene, lifted), reason, ufw.round(), energy);
    }

    /** Puts a path into the scene as it is. A fragment cannot start a whole span, and is left to the oracle. */
    static void place(Sketch path, Attempts bench) {
        int frames = bench.scene().residual().frameCount();
        int first = Math.max(0, path.first());
        int last = Math.min(frames - 1, path.last());
        if (last - first + 1 >= (bench.problem().whole() ? frames : 2)) {
            bench.open(List.of(), first, last);
            Fit fit = bench.slider().evaluate(List.of(bench.problem().lift().of(path.over(first, last))));
            bench.scene().force(bench.proposalOf(fit, true));
        }
    }
}
