package unravel.experiment;

import unravel.support.Workers;

/** Describes the computer, for the tables of times. */
final class Machine {
    private Machine() {}

    static String describe(Workers workers) {
        return workers.threads() + (workers.threads() == 1 ? " thread" : " threads") + " (Java "
                + Runtime.version().feature() + ", " + System.getProperty("os.name") + ", "
                + System.getProperty("os.arch") + ")";
    }
}
