package unravel.pipeline.block;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import unravel.curve.Track;
import unravel.settings.MassModel;

/**
 * Joins the tracks of overlapping windows, given in order. Tracks are least certain near a window's ends, so each
 * window's are used only up to the seam in the middle of an overlap. Two that agree near the seam become one.
 */
public final class WindowJoiner {
    /** Tracks are compared over this many frames on each side of their cut. */
    private static final int REACH = 8;
    /** A loose end that a seam leaves with fewer frames is dropped. */
    private static final int SHORTEST_STUB = 3;

    private record Match(int early, int late, int cut, double cost) {}

    private final MassModel mass;
    private final List<Track> closed = new ArrayList<>();
    private List<Track> open = List.of();
    private int lastFrame = -1;
    private int windows;

    public WindowJoiner(MassModel mass) {
        this.mass = mass;
    }

    /** Takes a window's result in the whole stack's coordinates. */
    public void add(int windowFirst, int windowLast, BlockResult result) {
        List<Track> early = new ArrayList<>();
        for (Track track : open) {
            (track.lastFrame() < windowFirst ? closed : early).add(track);
        }
        double tolerance = Math.max(
                1, Math.max(result.estimates().psfSigmaX(), result.estimates().psfSigmaY()));
        open = windowFirst > lastFrame
                ? result.tracks()
                : joined(early, result.tracks(), (windowFirst + lastFrame + 1) / 2, tolerance);
        lastFrame = windowLast;
        windows++;
    }

    /** Numbered in the order in which they start; those of a single window are left as they are. */
    public List<Track> tracks() {
        if (windows == 1) {
            return open;
        }
        List<Track> all = new ArrayList<>(closed);
        all.addAll(open);
        all.sort(Comparator.comparingInt(Track::firstFrame));
        for (int id = 0; id < all.size(); id++) {
            Track track = all.get(id).renumbered(id, 0);
            all.set(id, mass == MassModel.BALANCED ? Splice.balanced(track) : track);
        }
        return List.copyOf(all);
    }

    /** Two tracks may be one source when their mean distance, in pixels, is within the tolerance. */
    private static List<Track> joined(List<Track> early, List<Track> late, int seam, double tolerance) {
        boolean[] earlyTaken = new boolean[early.size()];
        boolean[] lateTaken = new boolean[late.size()];
        List<Track> result = new ArrayList<>();
        for (Match match : matches(early, late, seam, tolerance)) {
            if (!earlyTaken[match.early] && !lateTaken[match.late]) {
                earlyTaken[match.early] = true;
                lateTaken[match.late] = true;
                result.add(Splice.join(early.get(match.early), late.get(match.late), match.cut));
            }
        }
        for (int i = 0; i < early.size(); i++) {
            Track track = early.get(i);
            if (!earlyTaken[i]) {
                keep(track, track.firstFrame(), Math.min(track.lastFrame(), seam - 1), result);
            }
        }
        for (int i = 0; i < late.size(); i++) {
            Track track = late.get(i);
            if (!lateTaken[i]) {
                keep(track, Math.max(track.firstFrame(), seam), track.lastFrame(), result);
            }
        }
        return result;
    }

    private static void keep(Track track, int first, int last, List<Track> result) {
        int frames = last - first + 1;
        if (frames == track.frameCount()) {
            result.add(track);
        } else if (frames >= SHORTEST_STUB) {
            result.add(Splice.part(track, first, last));
        }
    }

    /** Every pair that could be one source, best first. */
    private static List<Match> matches(List<Track> early, List<Track> late, int seam, double tolerance) {
        List<Match> matches = new ArrayList<>();
        for (int i = 0; i < early.size(); i++) {
            Track before = early.get(i);
            for (int j = 0; j < late.size() && before.firstFrame() < seam; j++) {
                Track after = late.get(j);
                int first = Math.max(before.firstFrame(), after.firstFrame());
                int last = Math.min(before.lastFrame(), after.lastFrame());
                if (after.lastFrame() < seam || last <= first) {
                    continue;
                }
                // One window may have lost the source short of the seam; the other then bridges the gap.
                int cut = Math.max(first, Math.min(last, seam));
                double distance =
                        meanDistance(before, after, Math.max(first, cut - REACH), Math.min(last, cut + REACH));
                if (distance <= tolerance) {
                    matches.add(new Match(i, j, cut, distance / tolerance + Math.abs(cut - seam)));
                }
            }
        }
        matches.sort(Comparator.comparingDouble(Match::cost));
        return matches;
    }

    private static double meanDistance(Track one, Track other, int first, int last) {
        double sum = 0;
        for (int frame = first; frame <= last; frame++) {
            double dx = one.x()[frame - one.firstFrame()] - other.x()[frame - other.firstFrame()];
            double dy = one.y()[frame - one.firstFrame()] - other.y()[frame - other.firstFrame()];
            sum += Math.sqrt(dx * dx + dy * dy);
        }
        return sum / (last - first + 1);
    }
}
