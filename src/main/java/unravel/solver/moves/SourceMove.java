package unravel.solver.moves;

import org.jspecify.annotations.Nullable;
import unravel.solver.energy.Source;
import unravel.solver.state.Proposal;

/** A move about one source, which lapses if that source is gone by its turn. */
interface SourceMove extends Move {
    int id();

    @Nullable
    Proposal propose(Source source, Attempts attempts);

    @Override
    default int[] subjects() {
        return new int[] {id()};
    }

    @Override
    default @Nullable Proposal propose(Attempts attempts) {
        Source source = attempts.state().sources().get(id());
        return source == null ? null : propose(source, attempts);
    }
}
