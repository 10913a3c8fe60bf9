package unravel.solver.moves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Sketch;
import unravel.solver.energy.Descent;
import unravel.solver.energy.Fit;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Source;
import unravel.solver.state.Proposal;
import unravel.solver.state.SolverState;
import unravel.support.Quantiles;
import unravel.support.Workers;

/**
 * Lets a source take over the light of a fainter one that keeps a fixed place on its flank. The weights treat the PSF's
 * misfit as noise, which averages out over frames. But each source has a misfit of its own that lasts as long as it
 * does, so such an escort must explain more than a bad misfit would, however many frames it has.
 *
 * @param misfit as a share of what the brighter source explains
 */
public record Absorb(int id, double misfit) implements SourceMove {
    private static final int GROUP = 4;
    /** The misfit of the worst sources, over the mean. */
    private static final double WORST = 10;

    private static final double MOST_MISFIT = 0.3;
    /** In PSF widths: how far off a flank lies, and how far an escort may stray from its place. */
    private static final double FLANK = 3;

    private static final double STRAY = 0.6;
    private static final double LEAST_SHARE = 0.7;

    /** For a PSF whose mean misfit has been measured. */
    public static void run(SolverState state, Problem problem, Workers workers) {
        run(
                state,
                problem,
                Math.min(MOST_MISFIT, WORST * problem.scales().misfit().near()),
                workers);
    }

    /** For a PSF that is still being learnt, and may be far off in places. */
    public static void runFreely(SolverState state, Problem problem, Workers workers) {
        run(state, problem, MOST_MISFIT, workers);
    }

    /** Faintest first, so that an escort of an escort does not outlive it. */
    private static void run(SolverState state, Problem problem, double misfit, Workers workers) {
        List<Absorb> moves = state.sources().all().stream()
                .sorted(Comparator.comparingDouble(source -> source.path().meanMass()))
                .map(source -> new Absorb(source.id(), misfit))
                .toList();
        new Scheduler(state, problem, workers, () -> {}).run(moves);
    }

    @Override
    public @Nullable Proposal propose(Source source, Attempts attempts) {
        Problem problem = attempts.problem();
        List<Source> group = new ArrayList<>(List.of(source));
        attempts.state()
                .sources()
                .recruit(group, GROUP, source.path(), source.first(), source.last(), FLANK * problem.sigma());
        List<Source> others = group.subList(1, group.size());
        for (int index = 0; index < others.size(); index++) {
            if (escorts(source.path(), others.get(index).path(), problem.sigma())) {
                attempts.open(group, source.first() - problem.spacing(), source.last() + problem.spacing());
                Descent descent = attempts.descent();
                Fit fit = descent.slide(descent.evaluate(Attempts.curvesOf(others)), Double.POSITIVE_INFINITY);
                double allowance = misfit * gain(fit.shares()[index], source.first(), source.last());
                return fit.change() < allowance ? attempts.proposalOf(fit, true).allowing(allowance) : null;
            }
        }
        return null;
    }

    private static boolean escorts(Sketch path, Sketch host, double sigma) {
        int from = Math.max(path.first(), host.first());
        int count = Math.min(path.last(), host.last()) - from + 1;
        double[] dx = new double[count];
        double[] dy = new double[count];
        Arrays.setAll(dx, i -> path.xAt(from + i) - host.xAt(from + i));
        Arrays.setAll(dy, i -> path.yAt(from + i) - host.yAt(from + i));
        double placeX = Quantiles.of(dx.clone(), 0.5);
        double placeY = Quantiles.of(dy.clone(), 0.5);
        int inPlace = 0;
        double excess = 0;
        for (int i = 0; i < count; i++) {
            inPlace += Math.hypot(dx[i] - placeX, dy[i] - placeY) < STRAY * sigma ? 1 : 0;
            excess += host.massAt(from + i) - path.massAt(from + i);
        }
        return excess > 0 && inPlace >= LEAST_SHARE * path.length() && Math.hypot(placeX, placeY) < FLANK * sigma;
    }

    private static double gain(Fit.Share share, int from, int to) {
        double gain = 0;
        for (int i = Math.max(0, from - share.first());
                i < Math.min(share.gain().length, to + 1 - share.first());
                i++) {
            gain += share.gain()[i];
        }
        return Math.max(0, gain);
    }
}
