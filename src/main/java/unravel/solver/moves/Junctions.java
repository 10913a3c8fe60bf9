package unravel.solver.moves;

import java.util.ArrayList;
import java.util.List;
import unravel.curve.Sketch;
import unravel.solver.energy.Problem;
import unravel.solver.energy.Source;
import unravel.solver.state.SolverState;
import unravel.support.Workers;

/** Finds the places where curves might be wired wrongly: where two meet, and where one ends near another's start. */
public final class Junctions {
    private static final int LONGEST_GAP = 24;
    private static final int LONGEST_OVERLAP = 12;
    private static final int WIDEST_HALF = 14;
    /** The last frames of a curve are its least reliable. */
    private static final int SETBACK = 2;
    /** A link is not tried if it looks dearer than so many track prices. */
    private static final double GAP_GATE = 1.0;

    private Junctions() {}

    /** Where sources come close, wherever the state changed since a mark. */
    public static List<Untangle> encounters(SolverState state, Problem problem, int mark) {
        List<Untangle> moves = new ArrayList<>();
        for (Source a : state.changedSince(mark)) {
            for (Source b : state.sources().near(a.path(), a.first(), a.last(), problem.near())) {
                if (b.id() > a.id()) {
                    addEncounters(state, problem, mark, a, b, moves);
                }
            }
        }
        return moves;
    }

    private static void addEncounters(
            SolverState state, Problem problem, int mark, Source a, Source b, List<Untangle> moves) {
        int last = Math.min(a.last(), b.last());
        for (int frame = Math.max(a.first(), b.first()); frame <= last; frame++) {
            int from = frame;
            int closest = frame;
            double least = problem.near();
            for (; frame <= last && frame - from < 4 * WIDEST_HALF; frame++) {
                double distance = a.path().distanceTo(b.path(), frame);
                if (distance >= problem.near()) {
                    break;
                }
                closest = distance < least ? frame : closest;
                least = Math.min(least, distance);
            }
            if (frame > from && state.changes().since(mark, a.path(), from, frame - 1)) {
                int leave = Math.min(closest - SETBACK, Math.max(from - 1, closest - WIDEST_HALF));
                int arrive = Math.max(closest + SETBACK, Math.min(frame, closest + WIDEST_HALF));
                moves.add(new Untangle(a.id(), b.id(), leave, arrive, true));
            }
        }
    }

    /** Joins fragments as if a track cost so many times more, without trimming any. */
    public static void joinEagerly(SolverState state, Problem problem, double pressure, Workers workers) {
        Problem eager = problem.withWholeSpans(true).withCosts(problem.costs().withTrackPriceTimes(pressure));
        Scheduler joiner = new Scheduler(state, eager, workers, () -> {});
        int mark = 0;
        int before = Integer.MAX_VALUE;
        while (state.sources().size() < before) {
            before = state.sources().size();
            List<Untangle> gaps = gaps(state, eager, mark);
            mark = state.changes().mark();
            joiner.run(gaps);
        }
    }

    /** Where a source starts about where and when another ends, wherever the state changed since a mark. */
    public static List<Untangle> gaps(SolverState state, Problem problem, int mark) {
        List<Untangle> moves = new ArrayList<>();
        for (Source a : state.sources().all()) {
            Sketch path = a.path();
            int ahead = problem.erratic() ? 4 : LONGEST_GAP;
            Source best = null;
            double lowest = GAP_GATE * problem.costs().track();
            for (Source b : state.sources().near(path, a.last() - 1, a.last() + ahead, 2 * problem.near())) {
                if (b.first() > Math.max(a.first(), a.last() - LONGEST_OVERLAP) && b.last() > a.last()) {
                    double cost = Wiring.mismatch(problem, path, leave(a, b), b.path(), arrive(a, b));
                    best = cost < lowest ? b : best;
                    lowest = Math.min(lowest, cost);
                }
            }
            if (best != null
                    && (state.changes().since(mark, path, a.last(), a.last())
                            || state.changes().since(mark, best.path(), best.first(), best.first()))) {
                moves.add(new Untangle(a.id(), best.id(), leave(a, best), arrive(a, best), false));
            }
        }
        return moves;
    }

    private static int leave(Source ending, Source starting) {
        return Math.max(ending.first() + 1, Math.min(ending.last(), starting.first()) - SETBACK);
    }

    private static int arrive(Source ending, Source starting) {
        return Math.min(starting.last() - 1, Math.max(ending.last(), starting.first()) + SETBACK);
    }
}
