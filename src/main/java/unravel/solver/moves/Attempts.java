package unravel.solver.moves;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Curve;
import unravel.curve.Sketch;
import unravel.solver.energy.Descent;
import unravel.solver.energy.Fit;
import unravel.solver.energy.NodeRange;
import unravel.solver.energy.Patch;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Source;
import unravel.solver.state.Proposal;
import unravel.solver.state.SolverState;
import unravel.support.Cancellation;

/** Where one thread tries curves in place of some sources, and keeps the best attempt. It changes nothing. */
public final class Attempts {
    /** A smaller fall of the energy is not worth a change. */
    private static final double LEAST_GAIN = 0.05;
    /** As a share of a track's price; without it, near-equal wirings would alternate for ever. */
    private static final double LEAST_REWIRING_GAIN = 0.02;

    private static final double NOTICEABLE_GAIN = 0.15;

    private final SolverState state;
    private final Problem problem;
    private final Patch patch;
    private final Descent descent;
    private final PathFollower follower;
    private @Nullable Fit best;
    private boolean bestRewires;

    public Attempts(SolverState state, Problem problem, Cancellation cancellation) {
        this.state = state;
        this.problem = problem;
        patch = new Patch(problem, state.residual());
        descent = new Descent(problem, state.residual(), patch, cancellation);
        follower = new PathFollower(problem, state.residual());
    }

    public SolverState state() {
        return state;
    }

    public Problem problem() {
        return problem;
    }

    public PathFollower follower() {
        return follower;
    }

    public Descent descent() {
        return descent;
    }

    /** Starts afresh on some sources, which may change between two frames. */
    public NodeRange open(List<Source> sources, int from, int to) {
        NodeRange range = NodeRange.around(problem, from, to, state.residual().frameCount());
        patch.open(sources, range);
        best = null;
        return range;
    }

    static List<Curve> curvesOf(List<Source> sources) {
        List<Curve> curves = new ArrayList<>();
        for (Source source : sources) {
            curves.add(source.curve());
        }
        return curves;
    }

    /** Slides and trims curves, and keeps them if they beat both the sources and the earlier attempts. */
    public Fit attempt(List<Curve> curves, boolean rewires) {
        return attempt(descent.evaluate(curves), rewires);
    }

    /** Likewise, from the fit that the descent returned last. */
    public Fit attempt(Fit start, boolean rewires) {
        double target = (best == null ? 0 : best.change())
                - (rewires ? LEAST_REWIRING_GAIN * problem.costs().track() : LEAST_GAIN);
        Fit fit = descent.slide(start, target + slack(start));
        Fit current = fit;
        for (int pass = 0; pass < 3 && !problem.whole(); pass++) {
            List<Curve> trimmed = Trimmer.trimmed(current, problem.costs().track());
            if (trimmed == current.curves()
                    || (trimmed.isEmpty() && patch.sources().isEmpty())) {
                break;
            }
            current = descent.slide(descent.evaluate(trimmed), target);
            fit = current.change() < fit.change() ? current : fit;
        }
        if (fit.change() < target) {
            best = fit;
            bestRewires = rewires || fit.curves().size() != patch.sources().size();
        }
        return fit;
    }

    /** What trimming could still save. */
    private double slack(Fit fit) {
        double slack = 0;
        for (Fit.Share share : fit.shares()) {
            for (int i = 0; i < share.gain().length && !problem.whole(); i++) {
                slack += Math.max(0, Math.min(problem.costs().frame(), -share.gain()[i]));
            }
        }
        return slack;
    }

    /** The best attempt since {@link #open}, if it lowers the energy. */
    public @Nullable Proposal proposal() {
        return best == null ? null : proposalOf(best, bestRewires);
    }

    public Proposal proposalOf(Fit fit, boolean rewires) {
        List<Source> added = new ArrayList<>();
        for (int c = 0; c < fit.curves().size(); c++) {
            added.add(sourceOf(fit.curves().get(c), fit.shares()[c]));
        }
        double regulariserChange = fit.change() + fit.dataGain() + patch.dataEnergy();
        return new Proposal(
                patch.sources(),
                added,
                patch.range(),
                regulariserChange,
                rewires,
                NOTICEABLE_GAIN * problem.costs().track());
    }

    private Source sourceOf(Curve curve, Fit.Share share) {
        Sketch path = curve.sketch();
        Source source = new Source(-1, curve, path, new double[curve.length()], new double[curve.length()]);
        for (int i = 0; i < share.re().length; i++) {
            int at = share.first() - curve.first() + i;
            source.re()[at] = path.mass()[at] * share.re()[i];
            source.im()[at] = path.mass()[at] * share.im()[i];
        }
        NodeRange range = patch.range();
        inherit(source, curve.first(), Math.min(curve.last(), range.firstFrame() - 1));
        inherit(source, Math.max(curve.first(), range.lastFrame() + 1), curve.last());
        return source;
    }

    /** Outside the range a curve is a stretch of one of the old sources, and keeps its phases. */
    private void inherit(Source heir, int from, int to) {
        Source parent = null;
        double nearest = Double.POSITIVE_INFINITY;
        for (Source old : patch.sources()) {
            if (from <= to && old.path().covers(from) && old.path().covers(to)) {
                double distance =
                        old.path().distanceTo(heir.path(), from) + old.path().distanceTo(heir.path(), to);
                parent = distance < nearest ? old : parent;
                nearest = Math.min(nearest, distance);
            }
        }
        if (parent != null) {
            System.arraycopy(parent.re(), from - parent.first(), heir.re(), from - heir.first(), to - from + 1);
            System.arraycopy(parent.im(), from - parent.first(), heir.im(), from - heir.first(), to - from + 1);
        }
    }
}
