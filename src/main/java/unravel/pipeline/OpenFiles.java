package unravel.pipeline;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import unravel.io.open.OpenStack;
import unravel.support.InputException;

/** An acquisition's open files, kept because opening can cost as much as reading. One thread at a time reads each. */
final class OpenFiles {
    private static final class Slot {
        @Nullable
        OpenStack stack;
    }

    private final Plan plan;
    private final Function<Path, OpenStack> opener;
    private final Map<Path, Slot> slots = new ConcurrentHashMap<>();

    OpenFiles(Plan plan, OpenStack first, Function<Path, OpenStack> opener) {
        this.plan = plan;
        this.opener = opener;
        slotOf(first.path()).stack = first;
    }

    <T> T read(Path file, Function<OpenStack, T> reader) {
        Slot slot = slotOf(file);
        synchronized (slot) {
            OpenStack stack = slot.stack != null ? slot.stack : open(file);
            slot.stack = stack;
            return reader.apply(stack);
        }
    }

    /** It is opened again if it is read again. */
    void close(Path file) {
        Slot slot = slotOf(file);
        synchronized (slot) {
            OpenStack closing = slot.stack;
            slot.stack = null;
            if (closing != null) {
                closing.close();
            }
        }
    }

    void closeAll() {
        slots.keySet().forEach(this::close);
    }

    private Slot slotOf(Path file) {
        return slots.computeIfAbsent(file, key -> new Slot());
    }

    private OpenStack open(Path file) {
        OpenStack stack = opener.apply(file);
        try {
            plan.requireLikeFirst(stack);
        } catch (InputException misfit) {
            stack.close();
            throw misfit;
        }
        return stack;
    }
}
