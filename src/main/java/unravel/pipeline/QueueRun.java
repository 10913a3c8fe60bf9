package unravel.pipeline;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import unravel.pipeline.PartState.Status;
import unravel.solver.StopReason;
import unravel.support.InputException;
import unravel.support.Workers;

/** One pass through an acquisition's parts: restores what is finished, solves the rest, and keeps the time. */
final class QueueRun {
    private static final long REPORT_INTERVAL_NANOS = 250_000_000;

    private final Acquisition acquisition;
    private final @Nullable Checkpoints checkpoints;
    private final Shard shard;
    private final Consumer<QueueState> listener;
    private final PartState[] states;
    private int solved;
    private long solvingNanos;
    private long partStart = System.nanoTime();
    private long lastReport = partStart;

    QueueRun(Acquisition acquisition, @Nullable Checkpoints checkpoints, Shard shard, Consumer<QueueState> listener) {
        this.acquisition = acquisition;
        this.checkpoints = checkpoints;
        this.shard = shard;
        this.listener = listener;
        states = new PartState[acquisition.plan().parts().size()];
    }

    QueueState run(Workers workers) {
        for (int part = 0; part < states.length; part++) {
            states[part] = shard.holds(part) ? restored(part, workers) : PartState.ELSEWHERE;
        }
        report();
        for (int part = 0; part < states.length && !workers.cancellation().isRequested(); part++) {
            if (states[part].status() == Status.WAITING) {
                partStart = System.nanoTime();
                states[part] = PartState.running(0);
                report();
                states[part] = solve(part, workers);
                keep(part);
                partStart = System.nanoTime();
                report();
            }
        }
        return state();
    }

    private PartState restored(int part, Workers workers) {
        BlockResult stored =
                checkpoints == null || workers.cancellation().isRequested() ? null : checkpoints.find(part);
        return stored == null ? PartState.WAITING : PartState.finished(Status.RESTORED, stored);
    }

    private PartState solve(int part, Workers workers) {
        try {
            BlockResult result =
                    acquisition.solve(acquisition.plan().parts().get(part), count -> counted(part, count), workers);
            if (result.stopReason() == StopReason.STOPPED) {
                return PartState.WAITING;
            }
            if (checkpoints != null) {
                checkpoints.requireUnchanged(part);
            }
            solved++;
            solvingNanos += System.nanoTime() - partStart;
            return PartState.finished(Status.DONE, result);
        } catch (CancellationException stopped) {
            return PartState.WAITING;
        } catch (RuntimeException failure) {
            return PartState.failed(failure);
        }
    }

    /**
     * A full disk ends the run, since every later part would be lost too. With no part left to solve, the run ends as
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
            if (state().remaining() > 0) {
                throw failure;
            }
        }
    }

    private void counted(int part, int trackCount) {
        if (System.nanoTime() - lastReport >= REPORT_INTERVAL_NANOS) {
            states[part] = PartState.running(trackCount);
            report();
        }
    }

    private void report() {
        lastReport = System.nanoTime();
        listener.accept(state());
    }

    private QueueState state() {
        QueueState untimed = new QueueState(acquisition.plan(), List.of(states), null);
        if (solved == 0) {
            return untimed;
        }
        long perPart = solvingNanos / solved;
        long left = perPart * untimed.remaining() - Math.min(perPart, System.nanoTime() - partStart);
        return new QueueState(untimed.plan(), untimed.parts(), Duration.ofNanos(Math.max(0, left)));
    }
}
