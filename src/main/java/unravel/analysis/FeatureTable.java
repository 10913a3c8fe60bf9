package unravel.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import unravel.curve.Track;

/** The features of a list of tracks, each worked out once, so that filtering them again is quick. */
public final class FeatureTable {
    private final List<Track> tracks;
    private final Units units;
    private final Map<Feature, double[]> columns = new EnumMap<>(Feature.class);

    public FeatureTable(List<Track> tracks, Units units) {
        this.tracks = tracks;
        this.units = units;
    }

    public Units units() {
        return units;
    }

    /** One value for each track, as {@link Feature#of} gives it. The array is shared: do not write to it. */
    public synchronized double[] column(Feature feature) {
        return columns.computeIfAbsent(
                feature,
                wanted -> tracks.stream()
                        .mapToDouble(track -> wanted.of(track, units))
                        .toArray());
    }

    /** The tracks that pass the filter and have not been removed, in their order. */
    public List<Track> kept(Analysis analysis) {
        boolean[] dropped = new boolean[tracks.size()];
        for (TrackFilter.Limit limit : analysis.filter().limits()) {
            double[] values = column(limit.feature());
            for (int i = 0; i < dropped.length; i++) {
                dropped[i] |= !limit.admits(values[i]);
            }
        }
        List<Track> kept = new ArrayList<>(tracks.size());
        for (int i = 0; i < dropped.length; i++) {
            if (!dropped[i] && !analysis.removedIds().contains(tracks.get(i).id())) {
                kept.add(tracks.get(i));
            }
        }
        return kept.size() == tracks.size() ? tracks : Collections.unmodifiableList(kept);
    }
}
