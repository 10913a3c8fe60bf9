package unravel.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** The threads that a computation may use, its stop request, and where it tells how far it has come. */
public record Workers(int threads, Cancellation cancellation, Headway headway) {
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
        this(threads, cancellation, new Headway());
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
        for (int thread = 1; thread < Math.min(threads, count); thread++) {
            others.add(CompletableFuture.runAsync(drain, POOL));
        }
        try {
            drain.run();
        } finally {
            others.forEach(Workers::await);
        }
    }

    private static void await(CompletableFuture<Void> future) {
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
