package unravel.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What an analyst has done with a result after solving it: everything that a project stores besides the tracks. */
public record Analysis(
        TrackFilter filter,
        Set<Integer> removedIds,
        List<MeasuredLine> lines,
        List<MeasuredRegion> regions,
        MapOptions map) {
    public static final Analysis DEFAULTS =
            new Analysis(TrackFilter.NONE, Set.of(), List.of(), List.of(), MapOptions.DEFAULTS);

    public Analysis {
        // Sorted, so that the same state is always stored as the same bytes.
        removedIds = Collections.unmodifiableSet(new TreeSet<>(removedIds));
        lines = List.copyOf(lines);
        regions = List.copyOf(regions);
    }

    public Analysis withFilter(TrackFilter value) {
        return new Analysis(value, removedIds, lines, regions, map);
    }

    public Analysis withRemovedIds(Set<Integer> value) {
        return new Analysis(filter, value, lines, regions, map);
    }

    public Analysis withLines(List<MeasuredLine> value) {
        return new Analysis(filter, removedIds, value, regions, map);
    }

    public Analysis withRegions(List<MeasuredRegion> value) {
        return new Analysis(filter, removedIds, lines, value, map);
    }

    Analysis withoutLine(int index) {
        return withLines(without(lines, index));
    }

    Analysis withoutRegion(int index) {
        return withRegions(without(regions, index));
    }

    public Analysis withMap(MapOptions value) {
        return new Analysis(filter, removedIds, lines, regions, value);
    }

    private static <T> List<T> without(List<T> list, int index) {
        List<T> rest = new ArrayList<>(list);
        rest.remove(index);
        return rest;
    }
}
