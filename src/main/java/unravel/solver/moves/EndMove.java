package unravel.solver.moves;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Curve;
import unravel.curve.Discretisation;
import unravel.curve.Sketch;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Source;
import unravel.solver.state.Proposal;
import unravel.solver.state.SolverState;
import unravel.support.Quantiles;

/**
 * Moves one end of a source: grows it on, or, beside a neighbour that may hold its light or have lent it some, pushes
 * it through or draws it back.
 *
 * @param direction 1 for the last frame, -1 for the first
 */
public record EndMove(int id, int direction) implements SourceMove {
    private static final int GROUP = 3;
    private static final int LOOK = 4;
    /** An end that earns less than this share of a track's price by itself may be borrowing light. */
    private static final double RETRACT = 0.5;

    private static final double SWOLLEN = 0.3;

    public static List<EndMove> wherever(SolverState state, int mark) {
        List<EndMove> moves = new ArrayList<>();
        for (int direction = -1; direction <= 1; direction += 2) {
            for (Source source : state.sources().all()) {
                int end = direction > 0 ? source.last() : source.first();
                if (state.changes().since(mark, source.path(), end - 2, end + 2)) {
                    moves.add(new EndMove(source.id(), direction));
                }
            }
        }
        return moves;
    }

    @Override
    public @Nullable Proposal propose(Source source, Attempts attempts) {

        Problem problem = attempts.problem();
        Sketch path = source.path();
        int end = endOf(path);
        List<Source> group = new ArrayList<>(List.of(source));
        attempts.state().sources().recruit(group, GROUP, path, end - 2, end + 2, problem.near());
        List<Source> neighbours = group.subList(1, group.size());
        List<Source> shadows = new ArrayList<>(neighbours);
        shadows.removeIf(other -> !isSwollen(other.path(), path, end));
        Sketch grown = attempts.follower().extend(path, source.curve().formAt(end), direction, shadows, 0);
        int clear = neighbours.isEmpty() ? end : lastClearFrame(path, neighbours, problem.near());
        if (clear != end
                && (!path.covers(clear)
                        || Prune.ownGain(
                                        path,
                                        Math.min(clear + direction, end),
                                        Math.max(clear + direction, end),
                                        neighbours,
                                        problem)
                                > RETRACT * problem.costs().track())) {
            clear = end;
        }
        if (endOf(grown) == end && clear == end) {
            return null;
        }
        int margin = problem.spacing();
        int inner = clear - direction * margin;
        int outer = endOf(grown) + direction * margin;
        attempts.open(group, Math.min(inner, outer), Math.max(inner, outer));
        if (endOf(grown) != end) {
            attempts.attempt(replacing(group, extended(source, grown, problem)), false);
        }
        if (clear != end) {
            Curve curve = source.curve();
            attempts.attempt(
                    replacing(group, direction > 0 ? curve.cut(curve.first(), clear) : curve.cut(clear, curve.last())),
                    false);
        }
        return attempts.proposal();
    }

    /** Whether a neighbour is brighter than usual beyond the path's end, as it would on taking over the path's light. */
    private boolean isSwollen(Sketch neighbour, Sketch path, int end) {
        double rise = neighbour.massAt(end + direction * LOOK) - Quantiles.of(neighbour.mass(), 0.2);
        return rise > SWOLLEN * path.meanMass();
    }

    private int endOf(Sketch path) {
        return direction > 0 ? path.last() : path.first();
    }

    /** Going inwards from the end: the first frame away from all neighbours, or one past the other end. */
    private int lastClearFrame(Sketch path, List<Source> neighbours, double near) {
        int frame = endOf(path);
        for (; path.covers(frame); frame -= direction) {
            boolean clear = true;
            for (Source other : neighbours) {
                clear &= !other.path().covers(frame) || path.distanceTo(other.path(), frame) > near;
            }
            if (clear) {
                break;
            }
        }
        return frame;
    }

    private Curve extended(Source source, Sketch grown, Problem problem) {
        Discretisation curves = problem.discretisation();
        Curve curve = source.curve();
        return direction > 0
                ? problem.lift().spliced(grown, curve, curve.lastPiece() + curves.support() / 2 - 1, null, 0)
                : problem.lift().spliced(grown, null, 0, curve, curve.firstPiece() + curves.support() / 2);
    }

    private static List<Curve> replacing(List<Source> group, Curve first) {
        List<Curve> curves = Attempts.curvesOf(group);
        curves.set(0, first);
        return curves;
    }
}
