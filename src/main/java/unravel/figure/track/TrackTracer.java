package unravel.figure.track;

import java.awt.geom.Line2D;
import java.util.List;
import java.util.Optional;
import unravel.curve.Track;
import unravel.figure.Pen;
import unravel.figure.Projection;
import unravel.imaging.Calibration;

/** Turns tracks into lines on a picture, at their true headings, broken where the heading wraps round. */
public final class TrackTracer {
    /** How far a heading may overshoot ±180° before the line wraps. Without it, leftward tracks would wrap constantly. */
    static final double HEADING_LIMIT = Math.toRadians(200);

    private static final double TURN = 2 * Math.PI;
    private static final double PICK_RADIUS = 7;
    private static final int OPAQUE = 255;

    /** The colour of a stretch of track. */
    @FunctionalInterface
    public interface Ink {
        int rgb(double heading);
    }

    private final Projection projection;
    private final Calibration calibration;
    private final boolean squarePixels;
    private final double shortestLine;
    private final boolean fadesTurns;

    /** Samples closer together on the picture than {@code shortestLine} are passed over. */
    public TrackTracer(Projection projection, Calibration calibration, double shortestLine) {
        this(projection, calibration, shortestLine, false);
    }

    TrackTracer(Projection projection, Calibration calibration, double shortestLine, boolean fadesTurns) {
        this.fadesTurns = fadesTurns;
        this.projection = projection;
        this.calibration = calibration;
        this.shortestLine = shortestLine;
        Calibration.PixelSize size = calibration.pixelSize();
        squarePixels = size == null || size.xMm() == size.yMm();
    }

    public void trace(Track track, Ink ink, Pen pen) {
        trace(track, 0, track.frameCount() - 1, ink, pen);
    }

    /** Traces the samples from {@code first} to {@code last}, both included. */
    void trace(Track track, int first, int last, Ink ink, Pen pen) {
        float[] x = track.x();
        float[] y = track.y();
        float[] theta = track.theta();
        double turns = turnsOf(track);
        double heading = unwrapped(theta[first]) - turns;
        if (Math.abs(heading) > HEADING_LIMIT) {
            turns += wholeTurns(heading);
            heading -= wholeTurns(heading);
        }
        int from = first;
        for (int to = first + 1; to <= last; to++) {
            double right = projection.u(x[to], y[to]) - projection.u(x[from], y[from]);
            double down = projection.v(x[to], y[to], theta[to]) - projection.v(x[from], y[from], theta[from]);
            if (to < last && right * right + down * down < shortestLine * shortestLine) {
                continue;
            }
            double next = unwrapped(theta[to]) - turns;
            if (Math.abs(next) > HEADING_LIMIT) {
                double jump = wholeTurns(next);
                turns += jump;
                next -= jump;
                heading = Math.max(-HEADING_LIMIT, Math.min(HEADING_LIMIT, heading - jump));
            }
            pen.line(
                    projection.u(x[from], y[from]),
                    projection.v(x[from], y[from], heading),
                    projection.u(x[to], y[to]),
                    projection.v(x[to], y[to], next),
                    alpha(x[to] - x[from], y[to] - y[from], next - heading) << 24
                            | (ink.rgb((heading + next) / 2) & 0xffffff));
            heading = next;
            from = to;
        }
    }

    /** The height at which {@link #trace} draws a sample. */
    double headingAt(Track track, int sample) {
        double turns = turnsOf(track);
        double heading = 0;
        for (int i = 0; i <= sample; i++) {
            heading = unwrapped(track.theta()[i]) - turns;
            if (Math.abs(heading) > HEADING_LIMIT) {
                turns += wholeTurns(heading);
                heading -= wholeTurns(heading);
            }
        }
        return heading;
    }

    /** The height of a control point, whose heading on the grid is given. */
    double headingOf(Track track, double gridHeading) {
        double heading = unwrapped(gridHeading) - turnsOf(track);
        return Math.abs(heading) > HEADING_LIMIT ? heading - wholeTurns(heading) : heading;
    }

    /** The track that passes closest to a point of the picture, if any passes close. */
    public Optional<Track> nearest(List<Track> tracks, double u, double v) {
        double[] best = {PICK_RADIUS * PICK_RADIUS};
        Pen ruler = (u0, v0, u1, v1, rgb) -> best[0] = Math.min(best[0], Line2D.ptSegDistSq(u0, v0, u1, v1, u, v));
        Track found = null;
        for (Track track : tracks) {
            double before = best[0];
            trace(track, heading -> 0, ruler);
            if (best[0] < before) {
                found = track;
            }
        }
        return Optional.ofNullable(found);
    }

    /**
     * A source that hardly moves has a heading that swings freely. In a crowd, such upright lines would hide the flow, so
     * they fade with their steepness, in a few steps.
     */
    private int alpha(double columns, double rows, double turn) {
        double rise = Math.abs(turn * projection.risePerRadian());
        if (!fadesTurns || rise == 0) {
            return OPAQUE;
        }
        double run = Math.sqrt((columns * columns + rows * rows)
                * (projection.ux() * projection.ux() + projection.uy() * projection.uy()));
        return rise < 2 * run ? OPAQUE : rise < 4 * run ? OPAQUE / 2 : rise < 8 * run ? OPAQUE / 5 : OPAQUE / 12;
    }

    private double turnsOf(Track track) {
        return wholeTurns(track.theta()[track.frameCount() / 2]);
    }

    private double unwrapped(double gridHeading) {
        if (squarePixels) {
            return gridHeading;
        }
        double wrapped = calibration.trueHeading(gridHeading);
        return wrapped + wholeTurns(gridHeading - wrapped);
    }

    private static double wholeTurns(double angle) {
        return TURN * Math.rint(angle / TURN);
    }
}
