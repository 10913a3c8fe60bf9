package unravel.vessel.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Strands, and which chords belong to them. A strand is a bundle from end to end, through any forks on its way. */
final class Strands {
    static final int NONE = -1;

    /** Each in the order of the flow. */
    final List<List<Bundle>> all = new ArrayList<>();

    private final int[] owner;
    private final int[] station;

    Strands(Chords chords) {
        owner = new int[chords.count];
        station = new int[chords.count];
        Arrays.fill(owner, NONE);
    }

    /** The strand takes those of its chords that have no owner yet. */
    void add(List<Bundle> strand) {
        for (int at = 0; at < strand.size(); at++) {
            for (int chord : strand.get(at).chords()) {
                if (owner[chord] == NONE) {
                    owner[chord] = all.size();
                    station[chord] = at;
                }
            }
        }
        all.add(strand);
    }

    int ownerOf(int chord) {
        return owner[chord];
    }

    /** Where in its owner the chord lies. */
    int stationOf(int chord) {
        return station[chord];
    }

    Station station(int strand, int at) {
        return all.get(strand).get(at).station();
    }

    /** The last station when the direction is 1, and the first when it is -1. */
    Station end(int strand, int direction) {
        return station(strand, direction > 0 ? all.get(strand).size() - 1 : 0);
    }
}
