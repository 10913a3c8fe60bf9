package unravel.solver;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import unravel.solver.energy.Problem;
import unravel.solver.moves.EndMove;
import unravel.solver.moves.Junctions;
import unravel.solver.moves.Prune;
import unravel.solver.moves.Reshape;
import unravel.solver.moves.Scheduler;
import unravel.solver.moves.Slide;
import unravel.solver.moves.Split;
import unravel.solver.oracle.Oracle;
import unravel.solver.oracle.SeedOracle;
import unravel.solver.state.SolverState;
import unravel.support.Workers;

/** The Unravelling Frank-Wolfe algorithm. No step of it raises the energy. */
public final class Ufw {
    public static final Consumer<Ufw> SILENT = ufw -> {};

    private static final int MOST_PASSES = 3;
    private static final int RESHAPING_STEPS = 3;
    private static final int TISSUE_TURNS = 1;
    private static final int CLIPPING_TURNS = 4;
    private static final int FLATTENING_TURNS = 4;
    /** By then the faint sources are out of the residual too, and cannot pass for tissue. */
    private static final int LEAK_ROUND = 2;

    /** A pass is repeated if it gained this share of a track's price for each source. */
    private static final double WORTHWHILE = 0.1;

    /** The ground is fitted again after a round that added this share of the sources. */
    private static final double NOTABLE = 0.01;

    private enum Kind {
        FORMS,
        GAPS,
        ENCOUNTERS,
        ENDS,
        SLIDES,
        SPLITS,
        PRUNING
    }

    private final Map<Kind, Integer> triedAt = new EnumMap<>(Kind.class);
    private final SolverState state;
    private final Problem problem;
    private final Scheduler scheduler;
    private final Oracle oracle;
    private final Consumer<Ufw> listener;
    private int round;

    /** The listener is called after each batch of changes. */
    public Ufw(SolverState state, Problem problem, Workers workers, Consumer<Ufw> listener) {
        this.state = state;
        this.problem = problem;
        this.listener = listener;
        scheduler = new Scheduler(state, problem, workers, this::report);
        oracle = problem.whole() ? new WholeSpanOracle(scheduler) : new SeedOracle(scheduler);
    }

    StopReason run(int mostRounds) {
        refine();
        while (round < mostRounds) {
            round++;
            // The oracle finds curves; each enters with its best non-negative masses.
            int added = oracle.addCurves();
            report();
            if (scheduler.isStopped()) {
                return StopReason.STOPPED;
            }
            if (added == 0 && oracle.isExhausted()) {
                return StopReason.CERTIFICATE;
            }
            if (added > NOTABLE * state.sources().size()) {
                settleGround();
            }
            if (round == LEAK_ROUND && state.residual().hasTissue()) {
                state.discountLeaks(scheduler.workers());
            }
            refine();
            flatten();
        }
        return scheduler.isStopped() ? StopReason.STOPPED : StopReason.ROUND_LIMIT;
    }

    /** One round with one pass of refinement, which gets all but the most crowded sources right. */
    public void sketch() {
        oracle.addCurves();
        settleGround();
        refine(1);
        flatten();
    }

    /** Only once the sources have their forms: before that, a large spot would pass for background. */
    private void flatten() {
        for (int turn = 0;
                turn < FLATTENING_TURNS && !scheduler.isStopped() && state.flatten(scheduler.workers());
                turn++) {
            refine(1);
        }
    }

    /**
     * The first sources were fitted to frames that the clutter filter had robbed, or whose peaks were cut off. Unless
     * that is put right at once, further curves are found in the error.
     */
    private void settleGround() {
        for (int turn = 0; state.hasGround() && !scheduler.isStopped(); turn++) {
            state.refitGround(scheduler.workers());
            if (round > 1 || turn == (state.residual().hasTissue() ? TISSUE_TURNS : CLIPPING_TURNS)) {
                return;
            }
            scheduler.run(Slide.wherever(state, 0));
            renew(Kind.SLIDES);
        }
    }

    /** Slides, untangles and prunes, again and again where that changed something. */
    void refine() {
        refine(MOST_PASSES);
    }

    private void refine(int passes) {
        boolean worthwhile = true;
        for (int pass = 0; pass < passes && worthwhile; pass++) {
            double before = state.energy();
            if (!problem.whole()) {
                reshape(renew(Kind.FORMS));
                scheduler.run(Junctions.gaps(state, problem, renew(Kind.GAPS)));
            }
            scheduler.run(Junctions.encounters(state, problem, renew(Kind.ENCOUNTERS)));
            // An encounter that has just been settled need not be tried again for that reason.
            renew(Kind.ENCOUNTERS);
            if (!problem.whole()) {
                scheduler.run(EndMove.wherever(state, renew(Kind.ENDS)));
            }
            scheduler.run(Slide.wherever(state, renew(Kind.SLIDES)));
            if (Split.suits(state, problem)) {
                scheduler.run(Split.wherever(state, renew(Kind.SPLITS)));
            }
            scheduler.run(Prune.wherever(state, renew(Kind.PRUNING)));
            worthwhile = before - state.energy()
                    > WORTHWHILE * problem.costs().track() * state.sources().size();
        }
        if (!worthwhile) {
            // In speckle every change invites another, for ever smaller gains.
            List.of(Kind.values()).forEach(this::renew);
        }
    }

    /** When moves of a kind were last tried; they are about to be tried again. */
    private int renew(Kind kind) {
        int last = triedAt.getOrDefault(kind, 0);
        triedAt.put(kind, state.changes().mark());
        return last;
    }

    /** A form that is far off takes several steps to reach. */
    private void reshape(int mark) {
        List<Reshape> moves = Reshape.wherever(state, mark);
        for (int step = 0; step < RESHAPING_STEPS && scheduler.run(moves) > 0; step++) {
            moves = moves.stream().filter(move -> move.hasChangedForm(state)).toList();
        }
    }

    public int round() {
        return round;
    }

    double certificate() {
        return oracle.certificate();
    }

    private void report() {
        listener.accept(this);
    }
}
