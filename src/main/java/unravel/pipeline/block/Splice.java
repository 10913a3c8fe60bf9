package unravel.pipeline.block;

import java.util.Arrays;
import unravel.curve.Track;

/** Cuts tracks, and makes one track of two that follow the same source. */
final class Splice {
    /** Frames on each side of a cut over which one track gives way to the other, so that no step remains. */
    private static final int FADE = 4;

    private Splice() {}

    /** The frames from {@code first} to {@code last}, which must lie within the track. */
    static Track part(Track track, int first, int last) {
        Track seen = seenPart(track, first, last);
        return track.still() == null
                ? seen
                : seen.withStill(seenPart(track.heldStill(), first, last).course());
    }

    private static Track seenPart(Track track, int first, int last) {
        int from = first - track.firstFrame();
        int to = last - track.firstFrame() + 1;
        return new Track(
                track.id(),
                track.block(),
                first,
                Arrays.copyOfRange(track.x(), from, to),
                Arrays.copyOfRange(track.y(), from, to),
                Arrays.copyOfRange(track.theta(), from, to),
                Arrays.copyOfRange(track.vx(), from, to),
                Arrays.copyOfRange(track.vy(), from, to),
                Arrays.copyOfRange(track.amplitude(), from, to),
                evidence(track, to - from),
                controlPoints(track, from, to));
    }

    /** {@code early} before the cut and {@code late} from it on. Both must hold the frame of the cut. */
    static Track join(Track early, Track late, int cut) {
        Track seen = joinSeen(early, late, cut);
        return early.still() == null && late.still() == null
                ? seen
                : seen.withStill(
                        joinSeen(early.heldStill(), late.heldStill(), cut).course());
    }

    private static Track joinSeen(Track early, Track late, int cut) {
        int first = early.firstFrame();
        int count = late.lastFrame() - first + 1;
        int inEarly = cut - first;
        int inLate = cut - late.firstFrame();
        int fade = Math.min(
                FADE, Math.min(Math.min(inEarly, inLate), Math.min(early.lastFrame(), late.lastFrame()) - cut));
        float turns =
                (float) (2 * Math.PI * Math.rint((early.theta()[inEarly] - late.theta()[inLate]) / (2 * Math.PI)));
        float[] lateTheta = late.theta().clone();
        for (int i = 0; i < lateTheta.length; i++) {
            lateTheta[i] += turns;
        }
        Seam seam = new Seam(count, inEarly, inLate, fade);
        float[] earlyPoints = controlPoints(early, 0, inEarly);
        float[] latePoints = controlPoints(late, inLate, late.frameCount());
        float[] points = Arrays.copyOf(earlyPoints, earlyPoints.length + latePoints.length);
        for (int i = 0; i < latePoints.length; i++) {
            points[earlyPoints.length + i] = latePoints[i] + (i % 3 == 2 ? turns : 0);
        }
        return new Track(
                early.id(),
                early.block(),
                first,
                seam.across(early.x(), late.x()),
                seam.across(early.y(), late.y()),
                seam.across(early.theta(), lateTheta),
                seam.across(early.vx(), late.vx()),
                seam.across(early.vy(), late.vy()),
                seam.across(early.amplitude(), late.amplitude()),
                Math.hypot(evidence(early, inEarly), evidence(late, count - inEarly)),
                points);
    }

    /** The same track with its mean amplitude in every frame. */
    static Track balanced(Track track) {
        double[] amplitude = track.amplitude();
        if (Arrays.stream(amplitude).allMatch(value -> value == amplitude[0])) {
            return track;
        }
        double[] mean = new double[amplitude.length];
        Arrays.fill(mean, Arrays.stream(amplitude).sum() / amplitude.length);
        return new Track(
                track.id(),
                track.block(),
                track.firstFrame(),
                track.x(),
                track.y(),
                track.theta(),
                track.vx(),
                track.vy(),
                mean,
                track.confidence(),
                track.controlPoints(),
                track.still());
    }

    /** Evidence from independent frames adds in quadrature. */
    private static double evidence(Track track, int frames) {
        return track.confidence() * Math.sqrt((double) frames / track.frameCount());
    }

    /** The control points from sample {@code from} up to {@code to}, assuming that they are evenly spread in time. */
    private static float[] controlPoints(Track track, int from, int to) {
        return Arrays.copyOfRange(track.controlPoints(), 3 * pointsBefore(track, from), 3 * pointsBefore(track, to));
    }

    private static int pointsBefore(Track track, int sample) {
        int points = track.controlPoints().length / 3;
        if (points == 0 || sample == track.frameCount()) {
            return points;
        }
        return (int) Math.ceil((double) sample * (points - 1) / Math.max(1, track.frameCount() - 1));
    }

    /** The cut's index in each track's arrays, and the length of the joined ones. */
    private record Seam(int count, int inEarly, int inLate, int fade) {
        float[] across(float[] early, float[] late) {
            float[] joined = Arrays.copyOf(early, count);
            System.arraycopy(late, inLate, joined, inEarly, count - inEarly);
            for (int step = -fade; step <= fade; step++) {
                joined[inEarly + step] = (float) mix(early[inEarly + step], late[inLate + step], step);
            }
            return joined;
        }

        double[] across(double[] early, double[] late) {
            double[] joined = Arrays.copyOf(early, count);
            System.arraycopy(late, inLate, joined, inEarly, count - inEarly);
            for (int step = -fade; step <= fade; step++) {
                joined[inEarly + step] = mix(early[inEarly + step], late[inLate + step], step);
            }
            return joined;
        }

        private double mix(double early, double late, int step) {
            return early + (late - early) * (step + fade + 1) / (2 * fade + 2);
        }
    }
}
