package unravel.solver;

import org.jspecify.annotations.Nullable;

/** A move about one source, which lapses if that source is gone by its turn. */
interface SourceMove extends Move {
    int id();

    @Nullable
    Proposal propose(Source source, Workbench bench);

    @Override
    default int[] subjects() {
        return new int[] {id()};
    }

    @Override
    default @Nullable Proposal propose(Workbench bench) {
        Source source = bench.scene().sources().get(id());
        return source == null ? null : propose(source, bench);
    }
}
