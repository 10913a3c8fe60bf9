package unravel.support;

import java.util.Objects;

/** The application's version. */
public final class Version {
    private Version() {}

    /** As the jar states it; classes that are run straight from a build folder have none. */
    public static String current() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");
    }
}
