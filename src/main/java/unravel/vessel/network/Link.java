package unravel.vessel.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Where the bubbles at one end of a strand go to, or come from. Only bubbles link strands: vessels that merely touch or
 * cross in the image have no link.
 *
 * @param station where in that strand they arrive
 */
record Link(int strand, int station) {
    private static final int FEWEST_VOTES = 2;
    /** In chords, as are the next three. */
    private static final int LONGEST_GAP = 6;

    private static final int SHORTEST_VISIT = 2;
    private static final int A_WHILE = 12;
    private static final int LONGEST_WALK = 40;
    private static final double STRAIGHT_ON = Math.toRadians(30);

    /** What has become of a track a while after it entered a strand. */
    private enum Fate {
        STAYED,
        LEFT,
        ENDED
    }

    /** A stay of a track in a strand, which begins so many chords after the end that it left. */
    private record Visit(int strand, int station, int distance, Fate fate) {}

    /** What a track does after it has left an end, for {@code length} chords. */
    private record Walk(List<Visit> visits, int length) {}

    /** The strand that the bubbles enter next, if enough of them agree. Direction 1 is downstream, -1 upstream. */
    static Optional<Link> from(int strand, int direction, Strands strands, Chords chords) {
        List<Walk> walks = walks(strand, direction, strands, chords);
        long goingOn = walks.stream().filter(walk -> walk.length > LONGEST_GAP).count();
        List<Visit> votes = commonest(walks.stream()
                .flatMap(walk -> walk.visits.stream().limit(1))
                .filter(visit -> visit.distance <= LONGEST_GAP)
                .toList());
        // Bubbles that soon leave the strand again were only passing over it.
        long stayed = votes.stream().filter(visit -> visit.fate == Fate.STAYED).count();
        long left = votes.stream().filter(visit -> visit.fate == Fate.LEFT).count();
        boolean agreed = votes.size() >= FEWEST_VOTES && 3L * votes.size() >= goingOn;
        return agreed && (left < FEWEST_VOTES || 2 * stayed >= left) ? Optional.of(of(votes)) : Optional.empty();
    }

    /**
     * The strand that goes straight on beyond another, if most bubbles reach it. That is a crossing at so shallow an
     * angle that the two vessels were one bundle for a while.
     */
    static Optional<Link> beyondCrossing(int strand, Strands strands, Chords chords) {
        List<Walk> walks = walks(strand, 1, strands, chords);
        double heading = strands.end(strand, 1).heading();
        List<Visit> votes = commonest(walks.stream()
                .flatMap(walk -> walk.visits.stream()
                        .skip(1)
                        .filter(visit -> visit.station < StrandTracer.SHORTEST)
                        .limit(1))
                .filter(visit ->
                        Math.abs(Angles.wrapped(strands.end(visit.strand, -1).heading() - heading)) < STRAIGHT_ON)
                .toList());
        if (votes.size() < FEWEST_VOTES) {
            return Optional.empty();
        }
        int distance = votes.stream().mapToInt(Visit::distance).sorted().toArray()[votes.size() / 2];
        long gotAsFar = walks.stream()
                .filter(walk -> walk.length >= distance + SHORTEST_VISIT)
                .count();
        return 3L * votes.size() >= 2 * gotAsFar ? Optional.of(of(votes)) : Optional.empty();
    }

    private static Link of(List<Visit> votes) {
        int[] stations = votes.stream().mapToInt(Visit::station).sorted().toArray();
        return new Link(votes.get(0).strand, stations[stations.length / 2]);
    }

    private static List<Visit> commonest(List<Visit> visits) {
        Map<Integer, List<Visit>> byStrand = new TreeMap<>();
        visits.forEach(visit ->
                byStrand.computeIfAbsent(visit.strand, key -> new ArrayList<>()).add(visit));
        return byStrand.values().stream()
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }

    private static List<Walk> walks(int strand, int direction, Strands strands, Chords chords) {
        List<Bundle> bundles = strands.all.get(strand);
        BitSet seen = new BitSet();
        List<Walk> walks = new ArrayList<>();
        for (int back = 0; back < Math.min(StrandTracer.SHORTEST, bundles.size()); back++) {
            for (int chord : bundles.get(direction > 0 ? bundles.size() - 1 - back : back)
                    .chords()) {
                if (strands.ownerOf(chord) == strand && !seen.get(chords.track[chord])) {
                    seen.set(chords.track[chord]);
                    walks.add(walk(chord, direction, strands, chords));
                }
            }
        }
        return walks;
    }

    private static Walk walk(int start, int direction, Strands strands, Chords chords) {
        int track = chords.track[start];
        int room = direction > 0 ? chords.endOf(track) - 1 - start : start - chords.firstOf(track);
        int length = Math.min(LONGEST_WALK, room);
        List<Visit> visits = new ArrayList<>();
        int current = strands.ownerOf(start);
        for (int distance = 1; distance + SHORTEST_VISIT - 1 <= length; distance++) {
            int chord = start + direction * distance;
            int owner = strands.ownerOf(chord);
            boolean isOther = owner != Strands.NONE && owner != current && owner != strands.ownerOf(start);
            if (isOther && strands.ownerOf(chord + direction) == owner) {
                int later = Math.min(room, distance + A_WHILE);
                Fate fate = later == distance + A_WHILE ? Fate.STAYED : Fate.ENDED;
                if (strands.ownerOf(start + direction * later) != owner
                        && strands.ownerOf(start + direction * (later - 1)) != owner) {
                    fate = Fate.LEFT;
                }
                visits.add(new Visit(owner, strands.stationOf(chord), distance, fate));
                current = owner;
            }
        }
        return new Walk(visits, length);
    }
}
