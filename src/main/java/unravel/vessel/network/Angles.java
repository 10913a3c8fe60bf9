package unravel.vessel.network;

/** Arithmetic on headings, in radians. */
final class Angles {
    static final double TURN = 2 * Math.PI;

    private Angles() {}

    /** The same direction, between -π and π. */
    static double wrapped(double angle) {
        return angle - TURN * Math.rint(angle / TURN);
    }

    static double between(double from, double to, double share) {
        return from + share * wrapped(to - from);
    }
}
