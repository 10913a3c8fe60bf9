package unravel.solver;

import java.util.function.Consumer;
import unravel.solver.energy.Problem;
import unravel.solver.moves.EndMove;
import unravel.solver.moves.Junctions;
import unravel.solver.moves.Prune;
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
    /** A pass is repeated if it gained this share of a track's price for each source. */
    private static final double WORTHWHILE = 0.3;

    private final SolverState scene;
    private final Problem problem;
    private final Scheduler scheduler;
    private final Oracle oracle;
    private final Consumer<Ufw> listener;
    private int round;
    private int refinedAt;

    /** The listener is called after each batch of changes. */
    public Ufw(SolverState scene, Problem problem, Workers workers, Consumer<Ufw> listener) {
        this.scene = scene;
        this.problem = problem;
        this.listener = listener;
        scheduler = new Scheduler(scene, problem, workers, this::report);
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
            if (added == 0) {
                return StopReason.CERTIFICATE;
            }
            refine();
        }
        return scheduler.isStopped() ? StopReason.STOPPED : StopReason.ROUND_LIMIT;
    }

    /** One round with one pass of refinement, which gets all but the most crowded sources right. */
    public void sketch() {
        oracle.addCurves();
        refine(1);
    }

    /** Slides, untangles and prunes, again and again where that changed something. */
    void refine() {
        refine(MOST_PASSES);
    }

    private void refine(int passes) {
        boolean worthwhile = true;
        for (int pass = 0; pass < passes && worthwhile; pass++) {
            int mark = refinedAt;
            refinedAt = scene.changes().mark();
            double before = scene.energy();
            if (!problem.whole()) {
                scheduler.run(Junctions.gaps(scene, problem, mark));
            }
            scheduler.run(Junctions.encounters(scene, problem, mark));
            if (!problem.whole()) {
                scheduler.run(EndMove.wherever(scene, mark));
            }
            scheduler.run(Slide.wherever(scene, mark));
            if (Split.suits(scene, problem)) {
                scheduler.run(Split.wherever(scene, mark));
            }
            scheduler.run(Prune.wherever(scene, mark));
            worthwhile = before - scene.energy()
                    > WORTHWHILE * problem.costs().track() * scene.sources().size();
        }
        if (!worthwhile) {
            // In speckle every change invites another, for ever smaller gains.
            refinedAt = scene.changes().mark();
        }
    }

    int round() {
        return round;
    }

    double certificate() {
        return oracle.certificate();
    }

    private void report() {
        listener.accept(this);
    }
}
