package unravel.solver.moves;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Curve;
import unravel.solver.energy.Fit;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Source;
import unravel.solver.state.Proposal;
import unravel.solver.state.SolverState;

/** Refits one source between two frames, and cuts it in two if it is strained where it jumps between bubbles. */
public record Slide(int id, int from, int to) implements SourceMove {
    /** What motion costs in a frame where nothing is wrong. */
    static final double USUAL_STRAIN = 0.5;

    /** A kink must cost this share of a track's price before a cut is tried. */
    private static final double KINK = 0.3;

    /** One for each source, over the frames where its surroundings changed since a mark. */
    public static List<Slide> wherever(SolverState state, int mark) {
        List<Slide> slides = new ArrayList<>();
        for (Source source : state.sources().all()) {
            int from = source.first();
            int to = source.last();
            while (from <= to && !state.changes().since(mark, source.path(), from, from)) {
                from++;
            }
            while (from <= to && !state.changes().since(mark, source.path(), to, to)) {
                to--;
            }
            if (from <= to) {
                slides.add(new Slide(source.id(), from, to));
            }
        }
        return slides;
    }

    @Override
    public @Nullable Proposal propose(Source source, Attempts attempts) {
        if (to < source.first() || from > source.last()) {
            return null;
        }
        Problem problem = attempts.problem();
        attempts.open(List.of(source), from - problem.spacing(), to + problem.spacing());
        Fit fit = attempts.attempt(List.of(source.curve()), false);
        if (fit.curves().size() == 1 && !problem.whole()) {
            Curve curve = fit.curves().get(0);
            int kink = kink(fit.shares()[0], problem);
            if (kink >= Math.max(curve.first() + 3, from) && kink <= Math.min(curve.last() - 2, to)) {
                attempts.attempt(List.of(curve.cut(curve.first(), kink - 1), curve.cut(kink, curve.last())), true);
            }
        }
        return attempts.proposal();
    }

    /** The middle of the most strained stretch, or -1 if none is strained enough. */
    private static int kink(Fit.Share share, Problem problem) {
        double[] strain = share.strain();
        int width = Math.max(4, 2 * problem.spacing());
        double worst = KINK * problem.costs().track() + width * USUAL_STRAIN;
        int frame = -1;
        double sum = 0;
        for (int i = 0; i < strain.length; i++) {
            sum += strain[i] - (i >= width ? strain[i - width] : 0);
            if (sum > worst) {
                worst = sum;
                frame = share.first() + i + 1 - width / 2;
            }
        }
        return frame;
    }
}
