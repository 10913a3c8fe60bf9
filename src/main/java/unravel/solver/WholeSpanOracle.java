package unravel.solver;

import java.util.List;
import unravel.curve.Sketch;
import unravel.imaging.psf.SpotForm;
import unravel.solver.energy.Fit;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Source;
import unravel.solver.moves.Attempts;
import unravel.solver.moves.Junctions;
import unravel.solver.moves.Scheduler;
import unravel.solver.oracle.Oracle;
import unravel.solver.state.SolverState;

/**
 * Finds curves that last the whole stack. One that is grown blindly to both ends strays at the first crossing, so this
 * untangles stretches with free spans on a copy of the residual, and only then completes them.
 */
final class WholeSpanOracle implements Oracle {
    private static final int ROUNDS = 4;
    /** A fragment must go on somehow, so before completing them, joining two is worth this many track prices. */
    private static final double JOINING_PRESSURE = 10;

    /** A fragment need not earn a whole track's price: only the completed curve must. */
    private static final double FRAGMENT_PRICE = 0.6;

    private final Scheduler scheduler;
    private double certificate;

    WholeSpanOracle(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    @Override
    public int addCurves() {
        SolverState state = scheduler.state();
        Problem whole = scheduler.problem();
        Problem free = whole.withWholeSpans(false).withCosts(whole.costs().withTrackPriceTimes(FRAGMENT_PRICE));
        SolverState draft = new SolverState(state.residual().copy());
        Ufw search = new Ufw(draft, free, scheduler.workers(), Ufw.SILENT);
        search.run(ROUNDS);
        Junctions.joinEagerly(draft, whole, JOINING_PRESSURE, scheduler.workers());
        complete(draft, whole);
        new Ufw(draft, whole, scheduler.workers(), Ufw.SILENT).refine();

        certificate = draft.sources().size() > 0 ? 0 : Math.min(1, search.certificate());
        List<Source> found = draft.sources().all();
        found.sort((a, b) -> Double.compare(b.path().meanMass(), a.path().meanMass()));
        Attempts attempts = new Attempts(state, whole, scheduler.workers().cancellation());
        int added = 0;
        for (Source source : found) {
            attempts.open(List.of(), source.first(), source.last());
            Fit fit = attempts.descent().evaluate(List.of(source.curve()));
            certificate = Math.max(certificate, fit.certificate());
            added += scheduler.commit(attempts.proposalOf(fit, true)) ? 1 : 0;
        }
        return added;
    }

    private void complete(SolverState draft, Problem whole) {
        int frames = draft.residual().frameCount();
        Attempts attempts = new Attempts(draft, whole, scheduler.workers().cancellation());
        List<Source> sources = draft.sources().all();
        sources.sort((a, b) -> Integer.compare(b.curve().length(), a.curve().length()));
        for (Source source : sources) {
            if (source.curve().length() < frames) {
                Sketch forwards = attempts.follower().extend(source.path(), SpotForm.USUAL, 1, List.of(), frames);
                Sketch complete = attempts.follower().extend(forwards, SpotForm.USUAL, -1, List.of(), frames);
                attempts.open(List.of(source), 0, frames - 1);
                Fit start = attempts.descent().evaluate(List.of(whole.lift().of(complete)));
                draft.force(attempts.proposalOf(attempts.descent().slide(start, Double.POSITIVE_INFINITY), true));
            }
        }
    }

    @Override
    public double certificate() {
        return certificate;
    }
}
