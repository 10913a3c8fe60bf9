package unravel.solver.moves;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Source;
import unravel.solver.state.Proposal;
import unravel.solver.state.SolverState;
import unravel.support.Workers;

/** The last refit of one source, with its span and wiring fixed, free of the terms that shrink masses and speeds. */
public record Polish(int id) implements SourceMove {
    public static void run(SolverState state, Problem problem, Workers workers) {

        Problem unbiased = problem.withCosts(problem.costs().unbiased()).withWholeSpans(true);
        List<Polish> moves = new ArrayList<>();
        for (Source source : state.sources().all()) {
            moves.add(new Polish(source.id()));
        }
        new Scheduler(state, unbiased, workers, () -> {}).run(moves);
    }

    @Override
    public @Nullable Proposal propose(Source source, Attempts attempts) {

        int margin = attempts.problem().spacing();
        attempts.open(List.of(source), source.first() - margin, source.last() + margin);
        attempts.attempt(List.of(source.curve()), false);
        return attempts.proposal();
    }
}
