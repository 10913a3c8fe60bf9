package unravel.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an analyst has done with a result after solving it: everything that a project stores besides its own tracks. */
public record Analysis(
        TrackFilter filter,
        Set<Integer> removedIds,
        List<MeasuredLine> lines,
        List<MeasuredRegion> regions,
        MapOptions map,
        Imports imports) {
    public static final Analysis DEFAULTS =
            new Analysis(TrackFilter.NONE, Set.of(), List.of(), List.of(), MapOptions.DEFAULTS, Imports.NONE);

    public Analysis {
        // Sorted, so that the same state is always stored as the same bytes.
        removedIds = Collections.unmodifiableSet(new TreeSet<>(removedIds));
        lines = List.copyOf(lines);
        regions = distinctlyNamed(regions);
    }

    public Analysis withFilter(TrackFilter value) {
        return new Analysis(value, removedIds, lines, regions, map, imports);
    }

    public Analysis withRemovedIds(Set<Integer> value) {
        return new Analysis(filter, value, lines, regions, map, imports);
    }

    public Analysis withLines(List<MeasuredLine> value) {
        return new Analysis(filter, removedIds, value, regions, map, imports);
    }

    public Analysis withRegions(List<MeasuredRegion> value) {
        return new Analysis(filter, removedIds, lines, value, map, imports);
    }

    Analysis withoutLine(int index) {
        return withLines(without(lines, index));
    }

    public Analysis withoutRegion(int index) {
        return withRegions(without(regions, index));
    }

    public Analysis withMap(MapOptions value) {
        return new Analysis(filter, removedIds, lines, regions, value, imports);
    }

    /** A name that is taken gets a number. */
    public Analysis plusRegions(List<MeasuredRegion> more) {
        return withRegions(Stream.concat(regions.stream(), more.stream()).toList());
    }

    /** The first of R1, R2 and so on that is free. */
    public String nextRegionName() {
        return Stream.iterate(1, number -> number + 1)
                .map(number -> "R" + number)
                .filter(name ->
                        regions.stream().noneMatch(region -> region.name().equals(name)))
                .findFirst()
                .orElseThrow();
    }

    public Analysis withImports(Imports value) {
        return new Analysis(filter, removedIds, lines, regions, map, value);
    }

    /** Forgets the imported tracks that are on show, with their removals. */
    public Analysis withoutShownImport() {
        return imports.shownSet()
                .map(set -> {
                    Set<Integer> rest = new TreeSet<>(removedIds);
                    set.tracks().forEach(track -> rest.remove(track.id()));
                    return withRemovedIds(rest)
                            .withImports(new Imports(without(imports.sets(), imports.shown()), Imports.OWN));
                })
                .orElse(this);
    }

    /** Shows Unravel's own tracks. New ones reuse the ids of the old, so their removals lapse. */
    public Analysis forNewTracks() {
        return withRemovedIds(removedIds.stream().filter(Imports::isImported).collect(Collectors.toSet()))
                .withImports(imports.showing(Imports.OWN));
    }

    private static List<MeasuredRegion> distinctlyNamed(List<MeasuredRegion> regions) {
        Set<String> taken = new HashSet<>(Set.of(MeasuredRegion.WHOLE_FIELD));
        List<MeasuredRegion> distinct = new ArrayList<>();
        for (MeasuredRegion region : regions) {
            String name = region.name();
            for (int number = 2; !taken.add(name); number++) {
                name = region.name() + " (" + number + ")";
            }
            distinct.add(region.named(name));
        }
        return List.copyOf(distinct);
    }

    private static <T> List<T> without(List<T> list, int index) {
        List<T> rest = new ArrayList<>(list);
        rest.remove(index);
        return rest;
    }
}
