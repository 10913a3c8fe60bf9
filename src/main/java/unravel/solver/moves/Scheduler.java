package unravel.solver.moves;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import unravel.solver.energy.Problem;
import unravel.solver.state.Proposal;
import unravel.solver.state.SolverState;
import unravel.support.Workers;

/**
 * Runs moves in batches: all of a batch are worked out in parallel against the same state, then committed in order.
 * Batches do not depend on the number of threads, so neither does the result.
 */
public final class Scheduler {
    private static final int BATCH = 32;
    /** How many clashing moves are passed over in filling a batch. */
    private static final int PATIENCE = 200;

    private final SolverState state;
    private final Problem problem;
    private final Workers workers;
    private final Runnable afterBatch;
    private final Queue<Attempts> idleAttempts = new ConcurrentLinkedQueue<>();

    public Scheduler(SolverState state, Problem problem, Workers workers, Runnable afterBatch) {
        this.state = state;
        this.problem = problem;
        this.workers = workers;
        this.afterBatch = afterBatch;
    }

    public SolverState state() {
        return state;
    }

    public Problem problem() {
        return problem;
    }

    public Workers workers() {
        return workers;
    }

    public boolean isStopped() {
        return workers.cancellation().isRequested();
    }

    public boolean commit(Proposal proposal) {
        boolean committed = state.commit(proposal);
        afterBatch.run();
        return committed;
    }

    /** Returns how many of the moves were made. */
    public int run(List<? extends Move> moves) {

        Deque<Move> waiting = new ArrayDeque<>(moves);
        int made = 0;
        while (!waiting.isEmpty() && !isStopped()) {
            List<Move> batch = nextBatch(waiting);

            @Nullable Proposal[] proposals = new Proposal[batch.size()];
            workers.forEach(batch.size(), i -> proposals[i] = propose(batch.get(i)));
            int before = made;
            for (int i = 0; i < proposals.length; i++) {
                Proposal proposal = proposals[i];
                if (proposal != null && !state.isCurrent(proposal)) {
                    waiting.addLast(batch.get(i));
                    continue;
                }
                boolean committed = proposal != null && state.commit(proposal);
                batch.get(i).settle(committed);
                made += committed ? 1 : 0;
            }
            if (made > before) {
                afterBatch.run();
            }
        }

        return made;
    }

    private @Nullable Proposal propose(Move move) {
        if (isStopped()) {
            return null;
        }
        Attempts idle = idleAttempts.poll();
        Attempts attempts = idle != null ? idle : new Attempts(state, problem, workers.cancellation());
        Proposal proposal = move.propose(attempts);
        idleAttempts.add(attempts);
        return proposal;
    }

    private static List<Move> nextBatch(Deque<Move> waiting) {
        List<Move> batch = new ArrayList<>();
        Deque<Move> passedOver = new ArrayDeque<>();
        while (batch.size() < BATCH && passedOver.size() < PATIENCE && !waiting.isEmpty()) {
            Move move = waiting.removeFirst();
            if (clashes(move, batch)) {
                passedOver.push(move);
            } else if (move.isStillWanted()) {
                batch.add(move);
            }
        }
        while (!passedOver.isEmpty()) {
            waiting.addFirst(passedOver.pop());
        }
        return batch;
    }

    private static boolean clashes(Move move, List<Move> batch) {
        for (int i = 0; i < batch.size(); i++) {
            if (move.clashesWith(batch.get(i))) {
                return true;
            }
        }
        return false;
    }
}
