package unravel.solver.moves;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Curve;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Source;
import unravel.solver.state.Proposal;
import unravel.solver.state.SolverState;
import unravel.support.Workers;

/**
 * Severs a curve where one source fades out and another fades in. A track's price is set to keep noise from making
 * tracks, and overstates how unlikely a new source is. So two stretches that are both beyond doubt must not stay
 * joined only to save all of it.
 */
public record Sever(int id, int frame) implements SourceMove {
    /** The share of a track's price that a cut pays. */
    private static final double PRICE = 0.4;
    /** A valley is this much dimmer than the frames within reach on both of its sides. */
    private static final double DEPTH = 0.8;

    private static final int REACH = 6;
    private static final int SHORTEST = 3;

    /** Latest first, since the head of a curve keeps its id. */
    public static void run(SolverState state, Problem problem, Workers workers) {
        List<Sever> moves = new ArrayList<>();
        for (Source source : state.sources().all()) {
            for (int frame = source.last() - SHORTEST; frame >= source.first() + SHORTEST; frame--) {
                // Sources that meet dim each other.
                if (isValley(source, frame)
                        && state.sources()
                                        .near(source.path(), frame, frame, problem.near())
                                        .size()
                                == 1) {
                    moves.add(new Sever(source.id(), frame));
                }
            }
        }
        Problem cheaper = problem.withCosts(problem.costs().withTrackPriceTimes(PRICE));
        new Scheduler(state, cheaper, workers, () -> {}).run(moves);
    }

    private static boolean isValley(Source source, int frame) {
        double here = light(source, frame);
        if (here > light(source, frame - 1) || here >= light(source, frame + 1)) {
            return false;
        }
        double before = 0;
        double after = 0;
        for (int step = 1; step <= REACH; step++) {
            before = Math.max(before, light(source, Math.max(source.first(), frame - step)));
            after = Math.max(after, light(source, Math.min(source.last(), frame + step)));
        }
        return here < DEPTH * Math.min(before, after);
    }

    private static double light(Source source, int frame) {
        return source.isUnseen(frame) ? 0 : source.path().massAt(frame);
    }

    @Override
    public @Nullable Proposal propose(Source source, Attempts attempts) {
        if (frame < source.first() + SHORTEST || frame > source.last() - SHORTEST) {
            return null;
        }
        int margin = REACH + attempts.problem().spacing();
        attempts.open(List.of(source), frame - margin, frame + margin);
        Curve curve = source.curve();
        attempts.attempt(List.of(curve.cut(curve.first(), frame - 1), curve.cut(frame, curve.last())), true);
        return attempts.proposal();
    }
}
