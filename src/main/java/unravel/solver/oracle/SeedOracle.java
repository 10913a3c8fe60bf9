package unravel.solver.oracle;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Curve;
import unravel.curve.Sketch;
import unravel.imaging.psf.SpotForm;
import unravel.solver.energy.Descent;
import unravel.solver.energy.Fit;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Source;
import unravel.solver.energy.Spot;
import unravel.solver.moves.Attempts;
import unravel.solver.moves.Move;
import unravel.solver.moves.Scheduler;
import unravel.solver.moves.Seed;
import unravel.solver.state.Cells;
import unravel.solver.state.Proposal;
import unravel.solver.state.SolverState;

/** Finds curves with free spans, by growing each strong seed. */
public final class SeedOracle implements Oracle {
    private static final int[] NOBODY = {};
    /** From this certificate on, a curve may yet pay once a neighbour makes room for it. */
    private static final double NEARLY = 0.7;
    /** Fainter seeds wait for the second search: they may be the shadows that a clutter filter leaves of bright ones. */
    private static final double BRIGHT = 0.6;

    private final Scheduler scheduler;
    private final SolverState state;
    private final Problem problem;
    private final SeedFinder finder;
    private final Spot spot;
    private final double[] overlap = new double[6];
    private final double[] gram = new double[Spot.GRAM];
    private final Cells cells;
    /** The search in which a curve through each cell was last tried. */
    private final int[] triedIn;

    private int mark;
    private boolean heldBack;
    private double certificate;
    private double bestRefused;

    public SeedOracle(Scheduler scheduler) {
        this.scheduler = scheduler;
        state = scheduler.state();
        problem = scheduler.problem();
        finder = new SeedFinder(state, problem);
        spot = state.residual().newSpot();
        cells = Cells.over(state.residual(), 2.5 * problem.sigma(), 4);
        triedIn = new int[cells.count()];
    }

    @Override
    public int addCurves() {

        List<Birth> births = new ArrayList<>();
        boolean brightFirst = mark == 0 && state.residual().hasTissue();
        for (Seed seed : finder.find(heldBack ? 0 : mark, scheduler.workers())) {
            if (!brightFirst || seed.mass() > BRIGHT * problem.scales().peak()) {
                births.add(new Birth(seed));
            }
        }
        heldBack = brightFirst;
        mark = state.changes().mark();
        // Curves that were refused before still stand where nothing has changed.
        certificate = bestRefused;
        return scheduler.run(births);
    }

    @Override
    public boolean isExhausted() {
        return !heldBack;
    }

    @Override
    public double certificate() {
        return certificate;
    }

    private final class Birth implements Move {
        private final Seed seed;
        private @Nullable Sketch grown;
        private double value;

        Birth(Seed seed) {
            this.seed = seed;
        }

        @Override
        public int[] subjects() {
            return NOBODY;
        }

        @Override
        public boolean clashesWith(Move other) {
            Seed rival = ((Birth) other).seed;
            int frames = Math.abs(rival.frame() - seed.frame());
            double dx = rival.x() - seed.x();
            double dy = rival.y() - seed.y();
            double reach =
                    4 * problem.sigma() + frames * problem.scales().motion().speed();
            return frames < 80 && dx * dx + dy * dy < reach * reach;
        }

        @Override
        public boolean isStillWanted() {
            if (triedIn[cells.at(seed.frame(), seed.x(), seed.y())] == mark) {
                return false;
            }
            spot.at(seed.frame(), seed.x(), seed.y(), SpotForm.USUAL).measure(overlap, gram);
            double fit = state.residual().isComplex()
                    ? Math.sqrt(overlap[0] * overlap[0] + overlap[3] * overlap[3])
                    : overlap[0];
            return fit > 0.7 * seed.contrast() * Math.sqrt(gram[0]);
        }

        @Override
        public @Nullable Proposal propose(Attempts attempts) {
            Sketch sketch = attempts.follower().grow(seed, finder.velocityError());
            grown = sketch;
            if (sketch.length() < 3) {
                value = Math.min(
                        1,
                        seed.contrast()
                                / Math.sqrt(2
                                        * (problem.costs().track()
                                                + problem.costs().frame())));
                return null;
            }
            attempts.open(List.of(), sketch.first() - problem.spacing(), sketch.last() + problem.spacing());
            Descent descent = attempts.descent();
            Fit fit = attempts.attempt(
                    descent.solveMasses(descent.evaluate(List.of(problem.lift().of(sketch)))), true);
            value = fit.certificate();
            Proposal alone = attempts.proposal();
            return alone != null || value < NEARLY
                    ? alone
                    : besideNeighbour(attempts, fit.curves().get(0));
        }

        private @Nullable Proposal besideNeighbour(Attempts attempts, Curve curve) {
            List<Source> group = new ArrayList<>();
            state.sources().recruit(group, 1, curve.sketch(), curve.first(), curve.last(), problem.near());
            if (group.isEmpty()) {
                return null;
            }
            attempts.open(group, curve.first() - problem.spacing(), curve.last() + problem.spacing());
            Fit fit = attempts.attempt(List.of(group.get(0).curve(), curve), true);
            return fit.curves().size() > 1 ? attempts.proposal() : null;
        }

        @Override
        public void settle(boolean committed) {
            certificate = Math.max(certificate, committed ? Math.max(Math.nextUp(1.0), value) : Math.min(1, value));
            bestRefused = committed || value > 1 ? bestRefused : Math.max(bestRefused, value);
            Sketch path = grown;
            if (!committed && path != null && value < 1) {
                for (int frame = path.first(); frame <= path.last(); frame++) {
                    triedIn[cells.at(path, frame)] = mark;
                }
            }
        }
    }
}
