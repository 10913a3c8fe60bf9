package unravel.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import unravel.curve.Track;
import unravel.support.InputException;

/**
 * Tracks that other tools found in the same stack, and whose tracks are being looked at.
 *
 * @param shown an index into the sets, or {@link #OWN} for Unravel's own tracks
 */
public record Imports(List<TrackSet> sets, int shown) {
    public static final int OWN = -1;
    public static final Imports NONE = new Imports(List.of(), OWN);

    /** Each set's ids start at a multiple of this, so that an id in a selection or a removal is never ambiguous. */
    private static final int IDS_IN_A_SET = 10_000_000;

    private static final int MOST_SETS = 100;

    /** The tracks of one file, and its name. */
    public record TrackSet(String name, List<Track> tracks) {
        public TrackSet {
            tracks = List.copyOf(tracks);
        }

        private boolean takes(int range) {
            return !tracks.isEmpty() && tracks.get(0).id() / IDS_IN_A_SET == range;
        }
    }

    public Imports {
        sets = List.copyOf(sets);
        if (shown < OWN || shown >= sets.size()) {
            throw new InputException("There is no imported set of tracks with the number " + shown + ".");
        }
    }

    public static boolean isImported(int trackId) {
        return trackId >= IDS_IN_A_SET;
    }

    /** Empty while Unravel's own tracks are shown. */
    public Optional<TrackSet> shownSet() {
        return shown == OWN ? Optional.empty() : Optional.of(sets.get(shown));
    }

    public Imports showing(int index) {
        return new Imports(sets, index);
    }

    /** Gives the tracks new ids, and shows them. */
    public Imports plus(String name, List<Track> tracks) {
        if (sets.size() >= MOST_SETS || tracks.size() >= IDS_IN_A_SET) {
            throw new InputException(
                    "A project holds up to " + MOST_SETS + " imported sets of 10 million tracks each.");
        }
        int first = IDS_IN_A_SET
                * IntStream.iterate(1, range -> range + 1)
                        .filter(range -> sets.stream().noneMatch(set -> set.takes(range)))
                        .findFirst()
                        .orElseThrow();
        List<Track> numbered = IntStream.range(0, tracks.size())
                .mapToObj(i -> tracks.get(i).renumbered(first + i, tracks.get(i).block()))
                .toList();
        return new Imports(
                Stream.concat(sets.stream(), Stream.of(new TrackSet(name, numbered)))
                        .toList(),
                sets.size());
    }
}
