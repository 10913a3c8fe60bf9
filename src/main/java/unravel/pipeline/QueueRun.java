package unravel.pipeline;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import unravel.pipeline.PartState.Status;
import unravel.pipeline.block.BlockResult;
import unravel.solver.StopReason;
import unravel.support.InputException;
import unravel.support.Workers;

/**
 * One pass through an acquisition's parts: restores what is finished, and solves the rest side by side. The calling
 * thread hands them out, keeps their results and reports.
 */
final class QueueRun {
    private static final long REPORT_INTERVAL_MILLIS = 250;

    /** One part on its way. */
    private static final class Job {
        final int part;
        volatile int trackCount;
        volatile PartState outcome = PartState.WAITING;

        Job(int part) {
            this.part = part;
        }
    }

    private final Acquisition acquisition;
    private final @Nullable Checkpoints checkpoints;
    private final Consumer<QueueState> listener;
    private final PartState[] states;
    private final Map<Job, CompletableFuture<Void>> running = new HashMap<>();
    private final BlockingQueue<Job> ended = new LinkedBlockingQueue<>();

    QueueRun(Acquisition acquisition, @Nullable Checkpoints checkpoints, Consumer<QueueState> listener) {
        this.acquisition = acquisition;
        this.checkpoints = checkpoints;
        this.listener = listener;
        states = new PartState[acquisition.plan().parts().size()];
    }

    QueueState run(Shard shard, Workers workers) {
        Deque<Integer> waiting = new ArrayDeque<>();
        for (int part = 0; part < states.length; part++) {
            states[part] = shard.holds(part) ? restored(part, workers) : PartState.ELSEWHERE;
            if (states[part].status() == Status.WAITING) {
                waiting.add(part);
            }
        }
        report();
        int atOnce = Math.min(waiting.size(), Math.min(workers.threads(), acquisition.affordableParts()));
        Workers shared = workers.sharedBy(atOnce);
        try {
            for (int lane = 0; lane < atOnce; lane++) {
                startNext(waiting, shared);
            }
            while (!running.isEmpty()) {
                if (collect()) {
                    startNext(waiting, shared);
                }
            }
        } finally {
            // Parts that are left behind by a failure must not go on reading files that are about to be closed.
            shared.cancellation().request();
            running.values()
                    .forEach(future -> future.exceptionally(failure -> null).join());
        }
        return state();
    }

    private PartState restored(int part, Workers workers) {
        BlockResult stored =
                checkpoints == null || workers.cancellation().isRequested() ? null : checkpoints.find(part);
        return stored == null ? PartState.WAITING : PartState.finished(Status.RESTORED, stored);
    }

    /** With no part left for it, a thread helps with those still running. */
    private void startNext(Deque<Integer> waiting, Workers shared) {
        if (waiting.isEmpty() || shared.cancellation().isRequested()) {
            shared.idle().release();
            return;
        }
        Job job = new Job(waiting.removeFirst());
        states[job.part] = PartState.running(0);
        report();
        running.put(job, shared.start(() -> {
            try {
                job.outcome = solve(job, shared);
            } finally {
                ended.add(job);
            }
        }));
    }

    /** Waits a moment for a part to end, reports, and returns whether one did. */
    private boolean collect() {
        Job job;
        try {
            job = ended.poll(REPORT_INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        running.keySet().forEach(each -> states[each.part] = PartState.running(each.trackCount));
        if (job != null) {
            Workers.await(Objects.requireNonNull(running.remove(job)));
            states[job.part] = job.outcome;
            keep(job.part);
        }
        report();
        return job != null;
    }

    private PartState solve(Job job, Workers workers) {
        try {
            BlockResult result = acquisition.solve(
                    acquisition.plan().parts().get(job.part), count -> job.trackCount = count, workers);
            if (result.stopReason() == StopReason.STOPPED) {
                return PartState.WAITING;
            }
            if (checkpoints != null) {
                checkpoints.requireUnchanged(job.part);
            }
            return PartState.finished(Status.DONE, result);
        } catch (CancellationException stopped) {
            return PartState.WAITING;
        } catch (RuntimeException failure) {
            return PartState.failed(failure);
        }
    }

    /**
     * A full disk ends the run, since every later part would be lost too. With no part left to start, the run ends as
     * usual, so that its tracks can still be written or rescued.
     */
    private void keep(int part) {
        BlockResult result = states[part].result();
        if (checkpoints == null || result == null) {
            return;
        }
        try {
            checkpoints.save(part, result);
        } catch (InputException failure) {
            if (state().count(Status.WAITING) > 0) {
                throw failure;
            }
        }
    }

    private void report() {
        listener.accept(state());
    }

    private QueueState state() {
        return new QueueState(acquisition.plan(), List.of(states));
    }
}
