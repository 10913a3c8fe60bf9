package unravel.curve;

import unravel.imaging.TissueMotion;

/**
 * Converts between a track as the frames show it and the same track with the tissue held still. The heading is left as
 * it is: tissue turns by too little to matter.
 */
public final class Carriage {
    private interface Mapping {
        void apply(int frame, double x, double y, double[] out);
    }

    private Carriage() {}

    /** From a track in still coordinates: the track as the frames show it, which keeps its still path too. */
    public static Track carried(Track still, TissueMotion motion) {
        return motion.isStill()
                ? still
                : still.withCourse(mapped(still, motion, motion::seen)).withStill(still.course());
    }

    /**
     * From a track as the frames show it: the same, with the still path that this motion gives it. Its
     * {@link Track#heldStill} undoes {@link #carried}.
     */
    public static Track steadied(Track seen, TissueMotion motion) {
        return motion.isStill() ? seen.asSeen() : seen.withStill(mapped(seen, motion, motion::still));
    }

    private static Track.Course mapped(Track track, TissueMotion motion, Mapping mapping) {
        int count = track.frameCount();
        float[] x = new float[count];
        float[] y = new float[count];
        float[] vx = new float[count];
        float[] vy = new float[count];
        double[] from = new double[2];
        double[] to = new double[2];
        for (int i = 0; i < count; i++) {
            int frame = track.firstFrame() + i;
            mapping.apply(frame, track.x()[i], track.y()[i], to);
            x[i] = (float) to[0];
            y[i] = (float) to[1];
            // A central difference along the tangent, one-sided where the measured motion ends.
            int back = frame == motion.firstFrame() ? 0 : 1;
            int on = frame == motion.lastFrame() && back > 0 ? 0 : 1;
            double stepX = track.vx()[i];
            double stepY = track.vy()[i];
            mapping.apply(frame - back, track.x()[i] - back * stepX, track.y()[i] - back * stepY, from);
            mapping.apply(frame + on, track.x()[i] + on * stepX, track.y()[i] + on * stepY, to);
            vx[i] = (float) ((to[0] - from[0]) / (back + on));
            vy[i] = (float) ((to[1] - from[1]) / (back + on));
        }
        return new Track.Course(x, y, vx, vy, controlPoints(track, mapping));
    }

    /** Control points are taken as evenly spread in time. */
    private static float[] controlPoints(Track track, Mapping mapping) {
        float[] points = track.controlPoints().clone();
        double[] out = new double[2];
        for (int at = 0; at < points.length; at += 3) {
            double share = (double) at / Math.max(1, points.length - 3);
            int frame = track.firstFrame() + (int) Math.round(share * (track.frameCount() - 1));
            mapping.apply(frame, points[at], points[at + 1], out);
            points[at] = (float) out[0];
            points[at + 1] = (float) out[1];
        }
        return points;
    }
}
