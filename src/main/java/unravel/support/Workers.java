package unravel.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * The threads that a computation may use, its stop request, and where it tells how far it has come.
 *
 * @param idle a permit for each thread that is free to help
 */
public record Workers(int threads, Cancellation cancellation, Headway headway, Semaphore idle) {
    private static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "unravel-worker");
        thread.setDaemon(true);
        return thread;
    });

    public Workers {
        if (threads < 1) {
            throw new InputException("The number of threads must be at least 1, not " + threads + ".");
        }
    }

    public Workers(int threads, Cancellation cancellation) {
        this(threads, cancellation, new Headway(), new Semaphore(threads - 1));
    }

    /** The same threads, for several computations that run side by side and can be stopped on their own. */
    public Workers sharedBy(int computations) {
        return new Workers(threads, new Cancellation(cancellation), headway, new Semaphore(threads - computations));
    }

    /** The same threads, for work that must not be cut short. */
    public Workers unstoppable() {
        return new Workers(threads, new Cancellation(), headway, idle);
    }

    /** Runs one of the computations that share these threads. */
    public CompletableFuture<Void> start(Runnable computation) {
        return CompletableFuture.runAsync(computation, POOL);
    }

    public static Workers everyCore() {
        return new Workers(Runtime.getRuntime().availableProcessors(), new Cancellation());
    }

    /**
     * Runs the task for 0 to count - 1, started in that order, and waits for all. Results are the same on any number
     * of threads as long as no task touches what another writes.
     */
    public void forEach(int count, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        Runnable drain = () -> {
            try {
                for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                    task.accept(index);
                }
            } finally {
                next.set(count);
            }
        };
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (int thread = 1; thread < count && idle.tryAcquire(); thread++) {
            others.add(CompletableFuture.runAsync(drain, POOL));
        }
        try {
            drain.run();
        } finally {
            try {
                others.forEach(Workers::await);
            } finally {
                idle.release(others.size());
            }
        }
    }

    /** Waits, and throws what the computation threw. */
    public static void await(CompletableFuture<Void> future) {
        try {
            future.join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
        }
    }
}
