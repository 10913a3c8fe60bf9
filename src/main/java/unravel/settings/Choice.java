package unravel.settings;

import java.util.Locale;

/** One value of a setting that has a few. */
public interface Choice {
    String name();

    /** What the window calls it. */
    String label();

    /** What the command line and stored files call it. */
    default String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
