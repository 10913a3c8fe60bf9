package unravel.support;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** A request to stop, made on one thread and polled on others. */
public final class Cancellation {
    private final @Nullable Cancellation parent;
    private volatile boolean requested;

    public Cancellation() {
        this(null);
    }

    /** One that is also requested when its parent is. */
    Cancellation(@Nullable Cancellation parent) {
        this.parent = parent;
    }

    public void request() {
        requested = true;
    }

    public boolean isRequested() {
        return requested || (parent != null && parent.isRequested());
    }

    /** For work that has nothing worth keeping when it is cut short. */
    public void throwIfRequested() {
        if (isRequested()) {
            throw new CancellationException();
        }
    }
}
