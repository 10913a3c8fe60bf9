package unravel.cli;

import java.io.PrintWriter;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import unravel.pipeline.PartState;
import unravel.pipeline.PartState.Status;
import unravel.pipeline.QueueState;
import unravel.pipeline.TimeLeft;
import unravel.pipeline.block.BlockResult;
import unravel.preprocess.Estimates;
import unravel.solver.StopReason;
import unravel.support.InputException;
import unravel.support.Numbers;

/** Tells how a run is going, in whole lines that suit a log file as well as a terminal. */
final class ProgressLog implements Consumer<QueueState> {
    private static final long QUIET_NANOS = 5_000_000_000L;

    private final PrintWriter err;
    private boolean started;
    private final TimeLeft timeLeft = new TimeLeft();
    private final SortedSet<Integer> running = new TreeSet<>();
    private long lastLine = System.nanoTime();

    ProgressLog(PrintWriter err) {
        this.err = err;
    }

    @Override
    public synchronized void accept(QueueState state) {
        timeLeft.follow(state.parts());
        if (!started && state.count(Status.RESTORED) > 0) {
            line("Resuming: " + state.count(Status.RESTORED) + " of " + ownParts(state)
                    + " parts were already solved with these settings.");
        }
        started = true;
        for (int part = 0; part < state.parts().size(); part++) {
            if (state.parts().get(part).status() == Status.RUNNING) {
                running.add(part);
            } else if (running.remove(part)) {
                ended(state, part);
            }
        }
        if (!running.isEmpty() && System.nanoTime() - lastLine > QUIET_NANOS) {
            line("  " + state.plan().partName(running.first()) + ": "
                    + tracks(state.parts().get(running.first()).trackCount()) + " so far" + outlook());
        }
    }

    private void ended(QueueState state, int index) {
        PartState part = state.parts().get(index);
        BlockResult result = part.result();
        if (state.parts().size() == 1) {
            if (result != null) {
                line(measured(result.estimates()));
                line(result.stopReason().sentence());
            }
            return;
        }
        String place = "[" + (ownParts(state) - state.remaining()) + "/" + ownParts(state) + "] ";
        RuntimeException failure = part.failure();
        if (failure != null) {
            line(place + state.plan().partName(index) + " failed. "
                    + (failure instanceof InputException ? failure.getMessage() : "This is a fault in Unravel."));
        } else if (result != null) {
            line(place + state.plan().partName(index) + ": " + tracks(part.trackCount())
                    + outlook()
                    + (result.stopReason() == StopReason.CERTIFICATE
                            ? ""
                            : ". " + result.stopReason().sentence()));
        }
    }

    private String outlook() {
        String left = timeLeft.text();
        return left.isEmpty() ? "" : ", " + left;
    }

    private static String measured(Estimates estimates) {
        return "PSF sigma " + Numbers.format(estimates.psfSigmaX(), 3) + " by "
                + Numbers.format(estimates.psfSigmaY(), 3) + " px, noise " + Numbers.format(estimates.noise(), 3)
                + ", speeds up to " + Numbers.format(estimates.maxSpeed(), 3) + " px per frame.";
    }

    static String tracks(int count) {
        return count + (count == 1 ? " track" : " tracks");
    }

    private static int ownParts(QueueState state) {
        return state.parts().size() - state.count(Status.ELSEWHERE);
    }

    private void line(String text) {
        lastLine = System.nanoTime();
        err.println(text);
    }
}
