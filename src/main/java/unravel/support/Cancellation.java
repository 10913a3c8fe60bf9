package unravel.support;

import java.util.concurrent.CancellationException;

/** A request to stop, made on one thread and polled on others. */
public final class Cancellation {
    private volatile boolean requested;

    public void request() {
        requested = true;
    }

    public boolean isRequested() {
        return requested;
    }

    /** For work that has nothing worth keeping when it is cut short. */
    public void throwIfRequested() {
        if (requested) {
            throw new CancellationException();
        }
    }
}
