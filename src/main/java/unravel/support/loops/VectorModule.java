package unravel.support.loops;

import java.lang.reflect.Constructor;
import java.util.Optional;

/**
 * Finds the JDK's vector module, which is still incubating. Naming it on Java's command line prints a warning at every
 * start, so the launchers only open the JDK's own module loader, and it is loaded here.
 */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /**
     * The vector form of an interface: the class beside it whose name starts with "Vector". Empty where this Java or
     * this processor has no vectors to offer.
     */
    public static <T> Optional<T> formOf(Class<T> loops) {
        try {
            loadModule();
            Constructor<? extends T> constructor = Class.forName(
                            loops.getPackageName() + ".Vector" + loops.getSimpleName())
                    .asSubclass(loops)
                    .getDeclaredConstructor();
            constructor.setAccessible(true);
            return Optional.of(constructor.newInstance());
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return Optional.empty();
        }
    }

    private static synchronized void loadModule() throws ReflectiveOperationException {
        if (ModuleLayer.boot().findModule(NAME).isEmpty()) {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
        }
    }
}
