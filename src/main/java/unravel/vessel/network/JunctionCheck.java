package unravel.vessel.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import unravel.support.Cancellation;

/**
 * Frees a vessel from a junction that its own bubbles do not pass. One that enters or leaves the slice over another is
 * mixed with it for a few grains, and the other's bubbles then seem to link the two.
 */
final class JunctionCheck {
    /** In grains: so far from a junction, vessels are no longer mixed. */
    private static final double CLEAR = 6;
    /** With fewer tracks that are long enough to show a passage, its absence means nothing. */
    private static final int FEWEST_WITNESSES = 8;
    /** Tracks that swap make a few passages where there is none. */
    private static final double LEAST_SHARE = 0.1;

    /** An edge as it is seen from the node at its start, or at its end. */
    private record Arm(CentreLine line, List<Transit> transits, boolean leaves) {
        /** The tracks that get clear of the node in this arm. */
        Set<Integer> tracks() {
            return transits.stream()
                    .filter(transit -> farthest(transit) >= Math.min(CLEAR, line.length() / 2))
                    .map(transit -> transit.track().id())
                    .collect(Collectors.toSet());
        }

        /** How many tracks cover, just beyond the node, as long a stretch as a passage of the node needs. */
        long witnesses() {
            double from = Math.min(CLEAR, line.length() - 2 * CLEAR - 1);
            return transits.stream()
                    .filter(transit -> nearest(transit) <= from && farthest(transit) >= from + 2 * CLEAR)
                    .count();
        }

        private double nearest(Transit transit) {
            return distance(transit.station()[leaves ? 0 : transit.frames() - 1]);
        }

        private double farthest(Transit transit) {
            return distance(transit.station()[leaves ? transit.frames() - 1 : 0]);
        }

        private double distance(int station) {
            return leaves ? line.along(station) : line.length() - line.along(station);
        }
    }

    private final Map<Integer, List<Arm>> arms = new HashMap<>();

    private JunctionCheck() {}

    /** Empty when every junction holds. The lines and transits are those of the edges. */
    static Optional<List<Edge>> mended(
            List<Edge> edges, List<CentreLine> lines, List<List<Transit>> transits, Cancellation cancellation) {
        JunctionCheck check = new JunctionCheck();
        for (int i = 0; i < edges.size(); i++) {
            check.armsAt(edges.get(i).from()).add(new Arm(lines.get(i), transits.get(i), true));
            check.armsAt(edges.get(i).to()).add(new Arm(lines.get(i), transits.get(i), false));
        }
        int known = check.arms.keySet().stream().reduce(-1, Math::max) + 1;
        int nodes = known;
        List<Edge> freed = new ArrayList<>();
        for (int i = 0; i < edges.size(); i++) {
            cancellation.throwIfRequested();
            Edge edge = edges.get(i);
            if (check.isStranger(edge.from(), new Arm(lines.get(i), transits.get(i), true))) {
                edge = edge.startingFreely(nodes++);
            }
            if (check.isStranger(edge.to(), new Arm(lines.get(i), transits.get(i), false))) {
                edge = edge.endingFreely(nodes++);
            }
            freed.add(edge);
        }
        return nodes == known ? Optional.empty() : Optional.of(EdgeTidier.tidied(freed, nodes));
    }

    private List<Arm> armsAt(int node) {
        return arms.computeIfAbsent(node, unused -> new ArrayList<>());
    }

    /** Its bubbles do not pass the node, though they run far enough to, and those of the other arms do pass. */
    private boolean isStranger(int node, Arm arm) {
        List<Arm> others =
                armsAt(node).stream().filter(other -> !other.equals(arm)).toList();
        if (others.size() < 2) {
            return false;
        }
        long witnesses = arm.witnesses();
        Set<Integer> beyond = tracksOf(others, !arm.leaves);
        return witnesses >= FEWEST_WITNESSES
                && shared(arm.tracks(), beyond) < LEAST_SHARE * witnesses
                && shared(tracksOf(others, arm.leaves), beyond) >= FEWEST_WITNESSES;
    }

    private static Set<Integer> tracksOf(List<Arm> arms, boolean leaving) {
        return arms.stream()
                .filter(arm -> arm.leaves == leaving)
                .flatMap(arm -> arm.tracks().stream())
                .collect(Collectors.toSet());
    }

    private static long shared(Set<Integer> tracks, Set<Integer> others) {
        return tracks.stream().filter(others::contains).count();
    }
}
