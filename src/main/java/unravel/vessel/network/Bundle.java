package unravel.vessel.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The tracks that pass a station together.
 *
 * @param chords one of each track
 * @param isClear there are enough of them, and more than stray tracks would give by chance
 */
record Bundle(Station station, int[] chords, boolean isClear) {
    /** How many different tracks pass through any of the bundles. */
    static int tracksIn(List<Bundle> bundles, Chords all) {
        BitSet tracks = new BitSet();
        bundles.forEach(bundle -> Arrays.stream(bundle.chords).forEach(chord -> tracks.set(all.track[chord])));
        return tracks.cardinality();
    }

    static Bundle empty(Station station) {
        return new Bundle(station.withoutTracks(), new int[0], false);
    }
}
