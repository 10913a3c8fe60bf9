package unravel.solver.moves;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Sketch;
import unravel.imaging.psf.SpotForm;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Source;
import unravel.solver.state.Proposal;
import unravel.solver.state.SolverState;

/** Removes a source that has next to no mass, or whose light its neighbours can take over. */
public record Prune(int id) implements SourceMove {
    private static final int GROUP = 4;

    public static List<Prune> wherever(SolverState state, int mark) {
        return state.changedSince(mark).stream()
                .map(source -> new Prune(source.id()))
                .toList();
    }

    @Override
    public @Nullable Proposal propose(Source source, Attempts attempts) {

        Problem problem = attempts.problem();
        List<Source> group = new ArrayList<>(List.of(source));
        attempts.state().sources().recruit(group, GROUP, source.path(), source.first(), source.last(), problem.near());
        List<Source> neighbours = group.subList(1, group.size());
        if (ownGain(source.path(), source.first(), source.last(), neighbours, problem)
                > 2 * problem.costs().track()) {
            return null;
        }
        attempts.open(group, source.first() - problem.spacing(), source.last() + problem.spacing());
        attempts.attempt(Attempts.curvesOf(neighbours), true);
        return attempts.proposal();
    }

    /** Roughly what the source earns with light that no neighbour could give by brightening and shifting. */
    public static double ownGain(Sketch path, int from, int to, List<Source> neighbours, Problem problem) {
        double gain = 0;
        for (int frame = from; frame <= to; frame++) {
            double own = 1;
            for (Source other : neighbours) {
                double apart = path.distanceTo(other.path(), frame) / problem.sigma();
                double z = apart * apart / 2;
                own *= other.path().covers(frame) ? 1 - (1 + z) * Math.exp(-z) : 1;
            }
            double contrast = problem.scales().clarity(path.massAt(frame))
                    * Math.sqrt(problem.scales().psf().power());
            gain += 0.25 * own * contrast * contrast - problem.costs().ofFrame(contrast, SpotForm.USUAL);
        }
        return gain;
    }
}
