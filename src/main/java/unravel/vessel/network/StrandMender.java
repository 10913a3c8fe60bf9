package unravel.vessel.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import unravel.support.Cancellation;

/** Joins the strands that are pieces of one vessel, parted by a gap or by a shallow crossing, and smooths them. */
final class StrandMender {
    /** In grains, as is the next. */
    private static final double WIDEST_GAP = 3;

    private static final double LONGEST_CROSSING = 40;
    private static final double STRAIGHT_AHEAD = Math.toRadians(5);
    private static final double SHARPEST_BEND = Math.toRadians(60);

    private StrandMender() {}

    static Strands mend(Strands pieces, Chords chords, Cancellation cancellation) {
        int count = pieces.all.size();
        int[] next = new int[count];
        int[] previous = new int[count];
        Arrays.fill(next, Strands.NONE);
        Arrays.fill(previous, Strands.NONE);
        List<Optional<Link>> sources = new ArrayList<>();
        for (int strand = 0; strand < count; strand++) {
            cancellation.throwIfRequested();
            sources.add(Link.from(strand, -1, pieces, chords));
        }
        for (int strand = 0; strand < count; strand++) {
            cancellation.throwIfRequested();
            int sequel = sequelOf(strand, pieces, chords, sources);
            if (sequel != Strands.NONE && previous[sequel] == Strands.NONE && sequel != headOf(strand, previous)) {
                next[strand] = sequel;
                previous[sequel] = strand;
            }
        }
        Strands mended = new Strands(chords);
        boolean[] done = new boolean[count];
        for (int strand = 0; strand < count; strand++) {
            List<Bundle> whole = new ArrayList<>();
            for (int at = headOf(strand, previous); at != Strands.NONE && !done[at]; at = next[at]) {
                done[at] = true;
                append(whole, pieces.all.get(at));
            }
            if (!whole.isEmpty()) {
                mended.add(StrandSmoother.smoothed(whole));
            }
        }
        return mended;
    }

    private static int sequelOf(int strand, Strands pieces, Chords chords, List<Optional<Link>> sources) {
        Optional<Link> sink = Link.from(strand, 1, pieces, chords);
        Optional<Link> followed = sink.filter(link -> link.station() < StrandTracer.SHORTEST)
                .filter(link -> isFreeFor(strand, sources.get(link.strand())))
                .or(() -> Link.beyondCrossing(strand, pieces, chords));
        if (followed.isPresent()) {
            return followed.get().strand();
        }
        // No track may span the gap: trackers lose bubbles in the same places, such as sharp bends and crossings.
        int[] facing = IntStream.range(0, pieces.all.size())
                .filter(other -> other != strand)
                .filter(other -> sink.isEmpty()
                        ? isFreeFor(strand, sources.get(other)) && reaches(pieces.end(strand, 1), pieces.all.get(other))
                        : isFreeFor(sink.get().strand(), sources.get(other))
                                && linesUp(pieces.all.get(strand), pieces.all.get(other)))
                .toArray();
        return facing.length == 1 ? facing[0] : Strands.NONE;
    }

    private static boolean isFreeFor(int strand, Optional<Link> source) {
        return source.isEmpty() || source.get().strand() == strand;
    }

    /** One strand runs into a third, and another leaves it straight ahead: the two are one vessel that crosses it. */
    private static boolean linesUp(List<Bundle> entering, List<Bundle> leaving) {
        // The last stations are already mixed with the third strand's tracks.
        Station before = entering.get(entering.size() - StrandTracer.SHORTEST).station();
        Station after = leaving.get(StrandTracer.SHORTEST - 1).station();
        double gap = before.distance(after);
        return gap < LONGEST_CROSSING
                && before.ahead(after.x(), after.y()) > gap * Math.cos(STRAIGHT_AHEAD)
                && -after.ahead(before.x(), before.y()) > gap * Math.cos(STRAIGHT_AHEAD);
    }

    /** The two may overlap a little. */
    private static boolean reaches(Station end, List<Bundle> other) {
        return end.distance(other.get(0).station()) < WIDEST_GAP + StrandTracer.SHORTEST * Station.STEP
                && other.stream().limit(StrandTracer.SHORTEST).anyMatch(bundle -> faces(end, bundle.station()));
    }

    private static boolean faces(Station end, Station start) {
        double gap = end.distance(start);
        if (gap > WIDEST_GAP || Math.abs(Angles.wrapped(start.heading() - end.heading())) > SHARPEST_BEND) {
            return false;
        }
        double ahead = 2 * end.towards(start, 0.5).ahead(start.x(), start.y());
        return Math.sqrt(Math.max(0, gap * gap - ahead * ahead)) < 0.5 + Math.min(end.radius(), start.radius());
    }

    private static int headOf(int strand, int[] previous) {
        int head = strand;
        while (previous[head] != Strands.NONE) {
            head = previous[head];
        }
        return head;
    }

    private static void append(List<Bundle> whole, List<Bundle> piece) {
        int first = 0;
        if (!whole.isEmpty()) {
            // Where the two overlap, the one with fewer tracks gives way.
            for (int dropped = 0; dropped < 2 * StrandTracer.SHORTEST && first + 1 < piece.size(); dropped++) {
                Station last = whole.get(whole.size() - 1).station();
                Station next = piece.get(first).station();
                if (last.ahead(next.x(), next.y()) > Station.STEP / 2) {
                    break;
                } else if (last.tracks() < next.tracks() && whole.size() > 1) {
                    whole.remove(whole.size() - 1);
                } else {
                    first++;
                }
            }
            Station end = whole.get(whole.size() - 1).station();
            Station start = piece.get(first).station();
            int steps = (int) Math.round(end.distance(start) / Station.STEP);
            for (int step = 1; step < steps; step++) {
                whole.add(Bundle.empty(end.towards(start, (double) step / steps)));
            }
        }
        whole.addAll(piece.subList(first, piece.size()));
    }
}
