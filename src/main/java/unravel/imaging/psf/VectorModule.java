package unravel.imaging.psf;

import java.util.Optional;

/**
 * Finds the JDK's vector module, which is still incubating. Naming it on Java's command line prints a warning at every
 * start, so the launchers only open the JDK's own module loader, and it is loaded here.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** Empty where this Java or this processor has no vectors to offer. */
    static Optional<Kernels> kernels() {
        try {
            if (ModuleLayer.boot().findModule(NAME).isEmpty()) {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, NAME);
            }
            return Optional.of(Class.forName(Kernels.class.getPackageName() + ".VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return Optional.empty();
        }
    }
}
