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
import unravel.solver.moves.Absorb;
import unravel.solver.moves.Attempts;
import unravel.solver.moves.Polish;
import unravel.solver.moves.Sever;
import unravel.solver.state.SolverState;
import unravel.support.Notice;
import unravel.support.Workers;

/** Fits trajectories to an observation. */
public final class Solver {
    private static final int MOST_ROUNDS = 40;

    /** The tracks, and the energy that the algorithm reached before their last, unbiased refit. */
    public record Solution(
            List<Track> tracks, StopReason stopReason, int rounds, double energy, List<Notice> notices) {}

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
        SolverState state = new SolverState(Residual.of(observation, scales, 0, frames, workers));
        Tracks tracks = new Tracks(observation, scales);
        boolean lifted = problem.costs().lifted();
        Attempts attempts = new Attempts(state, problem, workers.cancellation());

        for (Track track : start) {
            if (workers.cancellation().isRequested()) {
                return new Solution(start, StopReason.STOPPED, 0, state.energy(), List.of());
            }
            place(tracks.sketchOf(track), attempts);
        }
        Ufw ufw = new Ufw(
                state,
                problem,
                workers,
                search -> listener.accept(new Progress(
                        Math.max(1, search.round()),
                        state.energy(),
                        search.certificate(),
                        state.sources().size(),
                        () -> tracks.of(state, lifted))));
        StopReason reason = ufw.run(MOST_ROUNDS);
        double energy = state.energy();
        if (!problem.whole()) {
            Absorb.run(state, problem, workers);
            Sever.run(state, problem, workers);
        }
        Polish.run(state, problem, workers);
        List<Notice> notices =
                reason == StopReason.STOPPED ? List.of() : new Review(state, problem, observation).notices();
        return new Solution(tracks.of(state, lifted), reason, ufw.round(), energy, notices);
    }

    /** Puts a path into the state as it is. A fragment cannot start a whole span, and is left to the oracle. */
    static void place(Sketch path, Attempts attempts) {
        int frames = attempts.state().residual().frameCount();
        int first = Math.max(0, path.first());
        int last = Math.min(frames - 1, path.last());
        if (last - first + 1 >= (attempts.problem().whole() ? frames : 2)) {
            attempts.open(List.of(), first, last);
            Fit fit = attempts.descent()
                    .evaluate(List.of(attempts.problem().lift().of(path.over(first, last))));
            attempts.state().force(attempts.proposalOf(fit, true));
        }
    }
}
