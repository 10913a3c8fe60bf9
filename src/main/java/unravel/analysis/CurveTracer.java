package unravel.analysis;

import unravel.curve.Track;

/**
 * Follows a track between its frames, as short straight chords. The curve is the cubic through its positions and
 * velocities, or the plain step where the two disagree, as they do at the corners of a polygonal track.
 */
public final class CurveTracer {
    private static final int MOST_PIECES = 32;
    private static final double BARELY_MOVING = 1e-9;

    /** Ends are in the stack's pixels. The velocity is true to shape, in pixel widths per frame, and never zero. */
    @FunctionalInterface
    interface Chords {
        void accept(double x0, double y0, double x1, double y1, double vx, double vy);
    }

    private final double aspect;
    private final double tolerance;
    private final boolean everyHeading;
    private final double centreX;
    private final double centreY;
    private final double leastCosine;

    /** Chords stray at most {@code tolerance} pixels from the curve; those with other headings are left out. */
    CurveTracer(Units units, HeadingRange headings, double tolerance) {
        this.tolerance = tolerance;
        aspect = units.aspect();
        everyHeading = headings.admitsAll();
        centreX = Math.cos(Math.toRadians(headings.centre()));
        centreY = Math.sin(Math.toRadians(headings.centre()));
        leastCosine = Math.cos(Math.toRadians(headings.spread()));
    }

    /** Follows the track with the tissue held still. */
    void trace(Track seen, Chords chords) {
        Track track = seen.heldStill();
        float[] x = track.x();
        float[] y = track.y();
        float[] vx = track.vx();
        float[] vy = track.vy();
        if (x.length == 1) {
            emit(x[0], y[0], x[0], y[0], vx[0], vy[0], track.theta()[0], chords);
        }
        for (int i = 0; i + 1 < x.length; i++) {
            double stepX = x[i + 1] - x[i];
            double stepY = y[i + 1] - y[i];
            double turnX = vx[i + 1] - vx[i];
            double turnY = vy[i + 1] - vy[i];
            double missX = vx[i] + turnX / 2 - stepX;
            double missY = vy[i] + turnY / 2 - stepY;
            double turn = turnX * turnX + turnY * turnY;
            // A parabola strays from its chord by an eighth of its change of velocity. On a smooth curve the mean of
            // the two velocities misses the step by far less than that change; at a corner, by half of it.
            if (turn <= 64 * tolerance * tolerance || 16 * (missX * missX + missY * missY) > turn) {
                emit(x[i], y[i], x[i + 1], y[i + 1], stepX, stepY, track.theta()[i], chords);
            } else {
                int pieces = (int) Math.min(MOST_PIECES, Math.ceil(Math.sqrt(Math.sqrt(turn) / (8 * tolerance))));
                traceCubic(track, i, pieces, chords);
            }
        }
    }

    private void traceCubic(Track track, int i, int pieces, Chords chords) {
        double fromX = track.x()[i];
        double fromY = track.y()[i];
        for (int piece = 1; piece <= pieces; piece++) {
            double t = (double) piece / pieces;
            double toX = hermite(track.x(), track.vx(), i, t);
            double toY = hermite(track.y(), track.vy(), i, t);
            emit(fromX, fromY, toX, toY, (toX - fromX) * pieces, (toY - fromY) * pieces, track.theta()[i], chords);
            fromX = toX;
            fromY = toY;
        }
    }

    /** One coordinate of the cubic, at a share {@code t} of the way from frame {@code i} to the next. */
    public static double hermite(float[] position, float[] velocity, int i, double t) {
        double share = t * t * (3 - 2 * t);
        return (1 - share) * position[i]
                + share * position[i + 1]
                + t * (1 - t) * ((1 - t) * velocity[i] - t * velocity[i + 1]);
    }

    private void emit(double x0, double y0, double x1, double y1, double vx, double vy, float theta, Chords chords) {
        boolean still = vx == 0 && vy == 0;
        double across = still ? BARELY_MOVING * Math.cos(theta) : vx;
        double down = aspect * (still ? BARELY_MOVING * Math.sin(theta) : vy);
        if (everyHeading
                || across * centreX + down * centreY >= leastCosine * Math.sqrt(across * across + down * down)) {
            chords.accept(x0, y0, x1, y1, across, down);
        }
    }
}
