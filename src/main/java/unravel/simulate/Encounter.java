package unravel.simulate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import unravel.curve.Track;

/**
 * Two sources that come within a PSF's width of each other and part again.
 *
 * @param before the last frames in which they are clearly apart before they meet
 * @param after the first such frames afterwards
 */
record Encounter(int one, int other, List<Integer> before, List<Integer> after) {
    private static final double APART_WIDTHS = 1.5;
    private static final int MOST_FRAMES = 5;
    private static final int FEWEST_FRAMES = 3;

    static List<Encounter> allIn(Simulation simulation) {
        List<Encounter> encounters = new ArrayList<>();
        for (int one = 0; one < simulation.truth().size(); one++) {
            for (int other = 0; other < one; other++) {
                between(simulation, one, other).ifPresent(encounters::add);
            }
        }
        return encounters;
    }

    /** Whether both sources leave on the tracks that they came in on. */
    boolean isKeptBy(Pairing pairing) {
        return staysOnTrack(pairing, one) && staysOnTrack(pairing, other);
    }

    private boolean staysOnTrack(Pairing pairing, int source) {
        int cameIn = usualPartner(pairing, source, before);
        return cameIn != Pairing.NONE && cameIn == usualPartner(pairing, source, after);
    }

    private static int usualPartner(Pairing pairing, int source, List<Integer> frames) {
        List<Integer> votes = frames.stream()
                .map(frame -> pairing.partner(source, frame))
                .filter(track -> track != Pairing.NONE)
                .toList();
        return votes.stream()
                .max(Comparator.comparingInt(track -> Collections.frequency(votes, track)))
                .orElse(Pairing.NONE);
    }

    private static Optional<Encounter> between(Simulation simulation, int one, int other) {
        Track a = simulation.truth().get(one);
        Track b = simulation.truth().get(other);
        int first = Math.max(a.firstFrame(), b.firstFrame());
        int last = Math.min(a.lastFrame(), b.lastFrame());
        int closest = first;
        double leastGap = Double.POSITIVE_INFINITY;
        for (int frame = first; frame <= last; frame++) {
            double gap = Pairing.distance(a, b, frame);
            if (gap < leastGap) {
                leastGap = gap;
                closest = frame;
            }
        }
        if (leastGap > simulation.psfWidth()) {
            return Optional.empty();
        }
        List<Integer> before = new ArrayList<>();
        List<Integer> after = new ArrayList<>();
        for (int frame = first; frame <= last; frame++) {
            if (Pairing.distance(a, b, frame) > APART_WIDTHS * simulation.psfWidth()
                    && simulation.isRequired(one, frame)
                    && simulation.isRequired(other, frame)) {
                (frame < closest ? before : after).add(frame);
            }
        }
        if (Math.min(before.size(), after.size()) < FEWEST_FRAMES) {
            return Optional.empty();
        }
        return Optional.of(new Encounter(
                one,
                other,
                before.subList(Math.max(0, before.size() - MOST_FRAMES), before.size()),
                after.subList(0, Math.min(MOST_FRAMES, after.size()))));
    }
}
