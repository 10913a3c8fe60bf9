package unravel.vessel.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import unravel.support.Cancellation;

/** Traces strands, the busiest first. Each ends where its tracks run out, or where it runs into an earlier one. */
final class StrandTracer {
    /** In stations. */
    static final int SHORTEST = 8;

    private static final int LONGEST_UNCLEAR = 12;
    private static final int LONGEST_EMPTY = 4;
    private static final int SCOUTED = 24;
    private static final int TRIES_IN_A_VOXEL = 2;
    /** Tracks that merely pass through, as random walks do, stay for fewer stations than this on average. */
    private static final double SHORTEST_STAY = 4;

    private final LiftedIndex index;
    private final Chords chords;
    private final BundleFollower follower;
    private final Strands strands;
    private final Cancellation cancellation;
    /** Chords that are no use as seeds, because their bundle has been tried. */
    private final BitSet tried = new BitSet();
    /** The step at which each chord was last passed, by which a strand notices that it has come full circle. */
    private final int[] passedAt;

    private int steps;

    private StrandTracer(LiftedIndex index, Cancellation cancellation) {
        this.index = index;
        this.cancellation = cancellation;
        chords = index.chords;
        follower = new BundleFollower(index);
        strands = new Strands(chords);
        passedAt = new int[chords.count];
    }

    static Strands trace(LiftedIndex index, Cancellation cancellation) {
        StrandTracer tracer = new StrandTracer(index, cancellation);
        for (int voxel : index.fullestVoxels(BundleFollower.FEWEST_TRACKS)) {
            cancellation.throwIfRequested();
            int[] candidates = index.chordsIn(voxel);
            for (int attempt = 0; attempt < TRIES_IN_A_VOXEL; attempt++) {
                tracer.seedAmong(candidates);
            }
        }
        return Coincidences.without(tracer.strands, index.chords);
    }

    private void seedAmong(int[] candidates) {
        int[] fresh = Arrays.stream(candidates)
                .filter(chord -> !tried.get(chord) && strands.ownerOf(chord) == Strands.NONE)
                .toArray();
        // The few chords that a strand leaves in its voxels are strays.
        if (fresh.length < Math.max(BundleFollower.FEWEST_TRACKS, candidates.length / 4)) {
            return;
        }
        int seed = fresh[fresh.length / 2];
        tried.set(seed);
        Bundle first = follower.around(seed);
        List<Bundle> strand = first.isClear() && !isTaken(first) ? through(first) : List.of(first);
        if (isVessel(strand)) {
            strands.add(strand);
        } else {
            strand.forEach(bundle -> Arrays.stream(bundle.chords()).forEach(tried::set));
        }
    }

    private List<Bundle> through(Bundle seed) {
        // The busiest places are often crossings, from which the two halves could follow different vessels.
        List<Bundle> scouted = follow(seed, 1, SCOUTED, steps);
        Bundle start = scouted.isEmpty() ? seed : scouted.get(scouted.size() - 1);
        int began = steps;
        List<Bundle> strand = follow(start, -1, Integer.MAX_VALUE, began);
        Collections.reverse(strand);
        strand.add(start);
        strand.addAll(follow(start, 1, Integer.MAX_VALUE, began));
        return strand;
    }

    /** The bundles beyond the start, up to the last that is clear. */
    private List<Bundle> follow(Bundle start, int direction, int most, int began) {
        follower.restartAt(start);
        List<Bundle> found = new ArrayList<>();
        Station last = start.station();
        int clear = 0;
        int empty = 0;
        while (found.size() < most && found.size() - clear <= LONGEST_UNCLEAR && empty <= LONGEST_EMPTY) {
            cancellation.throwIfRequested();
            Bundle next = follower.next(last, direction);
            last = next.station();
            steps++;
            // The first steps cross the same chords as those in the other direction did.
            boolean circled = found.size() * Station.STEP >= 1 && wasPassed(next, began);
            if (circled || isTaken(next) || !index.isInField(last.x(), last.y())) {
                break;
            }
            for (int chord : next.chords()) {
                passedAt[chord] = passedAt[chord] > began ? passedAt[chord] : steps;
            }
            found.add(next);
            clear = next.isClear() ? found.size() : clear;
            empty = next.chords().length == 0 ? empty + 1 : 0;
        }
        return new ArrayList<>(found.subList(0, clear));
    }

    private boolean isTaken(Bundle bundle) {
        int taken = 0;
        for (int chord : bundle.chords()) {
            taken += strands.ownerOf(chord) == Strands.NONE ? 0 : 1;
        }
        return 2 * taken > bundle.chords().length;
    }

    private boolean wasPassed(Bundle bundle, int began) {
        int passed = 0;
        for (int chord : bundle.chords()) {
            passed += passedAt[chord] > began && passedAt[chord] < steps - SHORTEST ? 1 : 0;
        }
        return 2 * passed > bundle.chords().length;
    }

    private boolean isVessel(List<Bundle> strand) {
        long clear = strand.stream().filter(Bundle::isClear).count();
        if (clear < SHORTEST) {
            return false;
        }
        double crossings = 0;
        double diameters = 0;
        for (Bundle bundle : strand) {
            crossings += bundle.chords().length;
            diameters += 2 * bundle.station().radius();
        }
        return crossings >= SHORTEST_STAY * Bundle.tracksIn(strand, chords)
                && strand.size() * Station.STEP >= 1.5 * diameters / strand.size();
    }
}
