package unravel.figure;

import java.util.List;
import java.util.Set;
import unravel.curve.Track;

/**
 * Which tracks a view draws, and how.
 *
 * @param onScreen speed matters more than keeping crowds of tracks as vectors
 */
public record TrackDrawing(
        List<Track> tracks,
        TrackColouring colouring,
        Set<Integer> selectedIds,
        boolean controlPoints,
        boolean onScreen) {

    public static TrackDrawing of(List<Track> tracks) {
        return new TrackDrawing(tracks, TrackColouring.AUTOMATIC, Set.of(), false, false);
    }

    public TrackDrawing forExport() {
        return new TrackDrawing(tracks, colouring, selectedIds, controlPoints, false);
    }

    List<Track> selected() {
        return selectedIds.isEmpty()
                ? List.of()
                : tracks.stream()
                        .filter(track -> selectedIds.contains(track.id()))
                        .toList();
    }
}
