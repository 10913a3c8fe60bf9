package unravel.figure.track;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import unravel.curve.Track;

/**
 * Which tracks a view draws, and how.
 *
 * @param onScreen lets many tracks be drawn as pixels, which is faster than as paths
 */
public record TrackDrawing(
        List<Track> tracks,
        TrackColouring colouring,
        Set<Integer> selectedIds,
        boolean controlPoints,
        boolean onScreen) {
    private static final int MOST_WHEN_THINNED = 6000;

    public static TrackDrawing of(List<Track> tracks) {
        return new TrackDrawing(tracks, TrackColouring.AUTOMATIC, Set.of(), false, false);
    }

    public TrackDrawing forExport() {
        return new TrackDrawing(tracks, colouring, selectedIds, controlPoints, false);
    }

    /** An even sample of a crowd, which can be drawn quickly enough to follow the mouse. */
    public TrackDrawing thinned() {
        int step = (tracks.size() - 1) / MOST_WHEN_THINNED + 1;
        if (step <= 1) {
            return this;
        }
        List<Track> some = IntStream.range(0, tracks.size())
                .filter(i -> i % step == 0)
                .mapToObj(tracks::get)
                .toList();
        return new TrackDrawing(some, colouring, selectedIds, false, onScreen);
    }

    public List<Track> selected() {
        return selectedIds.isEmpty()
                ? List.of()
                : tracks.stream()
                        .filter(track -> selectedIds.contains(track.id()))
                        .toList();
    }
}
