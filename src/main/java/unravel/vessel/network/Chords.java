package unravel.vessel.network;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import unravel.analysis.CurveTracer;
import unravel.curve.Track;
import unravel.support.Cancellation;

/**
 * All tracks, cut into chords one grain long. A chord has the number of its first point, and ends at the next. Because
 * a point is placed only when the track has got a grain away from the last, jitter adds no chords.
 */
final class Chords {
    private static final double SHORTEST = 0.5;
    /** A longer step is a fault in the data, and would make millions of chords. */
    private static final double LONGEST_STEP = 1000;

    float[] x = new float[1024];
    float[] y = new float[1024];
    /** From the points on either side, which is steadier than one chord's direction. */
    float[] heading = new float[1024];
    /** In frames since the track began. */
    float[] time = new float[1024];

    int[] track = new int[1024];
    int count;

    private final int[] firstPoint;

    /** The tracks are taken as they are: hold them still first. */
    Chords(List<Track> tracks, Grain grain, Cancellation cancellation) {
        firstPoint = new int[tracks.size() + 1];
        for (int index = 0; index < tracks.size(); index++) {
            cancellation.throwIfRequested();
            cut(tracks.get(index), index, grain);
            firstPoint[index + 1] = count;
            findHeadings(firstPoint[index], count - 1);
        }
    }

    int trackCount() {
        return firstPoint.length - 1;
    }

    int firstOf(int trackIndex) {
        return firstPoint[trackIndex];
    }

    /** The track's last point, which starts no chord. */
    int endOf(int trackIndex) {
        return firstPoint[trackIndex + 1] - 1;
    }

    boolean isChord(int point) {
        return point < endOf(track[point]);
    }

    private void cut(Track source, int index, Grain grain) {
        double lastX = grain.x(source.x()[0]);
        double lastY = grain.y(source.y()[0]);
        double lastTime = 0;
        add(index, lastX, lastY, 0);
        for (int i = 0; i + 1 < source.frameCount(); i++) {
            double across = grain.x(source.x()[i + 1] - source.x()[i]);
            double down = grain.y(source.y()[i + 1] - source.y()[i]);
            double step = Math.sqrt(across * across + down * down);
            if (!(step < LONGEST_STEP)) {
                break;
            }
            int pieces = 1 + (int) (step / 2);
            for (int piece = 1; piece <= pieces; piece++) {
                double share = (double) piece / pieces;
                double nextX = grain.x(CurveTracer.hermite(source.x(), source.vx(), i, share));
                double nextY = grain.y(CurveTracer.hermite(source.y(), source.vy(), i, share));
                advance(index, lastX, lastY, lastTime, nextX - lastX, nextY - lastY, 1.0 / pieces);
                lastX = nextX;
                lastY = nextY;
                lastTime = i + share;
            }
        }
        if (Math.hypot(lastX - x[count - 1], lastY - y[count - 1]) >= SHORTEST) {
            add(index, lastX, lastY, lastTime);
        }
    }

    /** Adds a point wherever a straight step leaves the unit circle round the last one. */
    private void advance(int index, double fromX, double fromY, double start, double dx, double dy, double duration) {
        double squared = dx * dx + dy * dy;
        while (squared > 0 && squared < LONGEST_STEP * LONGEST_STEP) {
            double offX = fromX - x[count - 1];
            double offY = fromY - y[count - 1];
            double ahead = offX * dx + offY * dy;
            double share = (Math.sqrt(ahead * ahead - squared * (offX * offX + offY * offY - 1)) - ahead) / squared;
            if (!(share <= 1)) {
                return;
            }
            add(index, fromX + share * dx, fromY + share * dy, start + share * duration);
        }
    }

    private void add(int index, double atX, double atY, double atTime) {
        if (count == x.length) {
            int room = count + count / 2;
            x = Arrays.copyOf(x, room);
            y = Arrays.copyOf(y, room);
            heading = Arrays.copyOf(heading, room);
            time = Arrays.copyOf(time, room);
            track = Arrays.copyOf(track, room);
        }
        x[count] = (float) atX;
        y[count] = (float) atY;
        time[count] = (float) atTime;
        track[count++] = index;
    }

    private void findHeadings(int first, int last) {
        for (int point = first; point <= last; point++) {
            int before = Math.max(first, point - 1);
            int after = Math.min(last, point + 1);
            heading[point] = (float) FastMath.atan2(y[after] - y[before], x[after] - x[before]);
        }
    }
}
