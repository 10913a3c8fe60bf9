package unravel.solver.moves;

import org.jspecify.annotations.Nullable;
import unravel.solver.state.Proposal;

/** A change that may lower the energy. It names sources by id, and works on them as they are when its turn comes. */
public interface Move {
    /** Works the change out, on any thread; null when it would not lower the energy. */
    @Nullable
    Proposal propose(Attempts attempts);

    /** The ids of the sources that it is about. */
    int[] subjects();

    /** Whether trying both at once would most likely waste one of them. */
    default boolean clashesWith(Move other) {
        for (int mine : subjects()) {
            for (int theirs : other.subjects()) {
                if (mine == theirs) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A quick test, made between batches, of whether earlier moves have left this one anything to do. */
    default boolean isStillWanted() {
        return true;
    }

    /** Called between batches, once the move has had its turn. */
    default void settle(boolean committed) {}
}
