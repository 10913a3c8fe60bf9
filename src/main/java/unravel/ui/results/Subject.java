package unravel.ui.results;

import java.util.ArrayList;
import java.util.List;
import unravel.analysis.Analysis;
import unravel.analysis.FieldOfView;
import unravel.analysis.LineProfile;
import unravel.analysis.MapOptions;
import unravel.analysis.Measurement;
import unravel.analysis.RegionStatistics;
import unravel.analysis.RingCorrelation;
import unravel.analysis.Saturation;
import unravel.curve.Track;
import unravel.support.Workers;

/** Something that can be measured: the whole map, or the line or region at an index. */
record Subject(Kind kind, int index) {
    static final Subject RESOLUTION = new Subject(Kind.RESOLUTION, 0);

    enum Kind {
        LINE,
        REGION,
        RESOLUTION,
        SATURATION
    }

    static List<Subject> allIn(Analysis analysis) {
        List<Subject> all = new ArrayList<>();
        for (int i = 0; i < analysis.lines().size(); i++) {
            all.add(new Subject(Kind.LINE, i));
        }
        for (int i = 0; i < analysis.regions().size(); i++) {
            all.add(new Subject(Kind.REGION, i));
        }
        all.add(RESOLUTION);
        all.add(new Subject(Kind.SATURATION, 0));
        return all;
    }

    String name() {
        return switch (kind) {
            case LINE -> "Line L" + (index + 1);
            case REGION -> "Region R" + (index + 1);
            case RESOLUTION -> "Resolution";
            case SATURATION -> "Saturation";
        };
    }

    String explanation() {
        return switch (kind) {
            case LINE ->
                "Tracks that cross the line, from its dotted end. The width is that of the strongest vessel, "
                        + "taken at right angles to its flow.";
            case REGION -> "Each track that enters the region gives one speed: its mean while inside.";
            case RESOLUTION ->
                "Fourier ring correlation between two halves of the tracks. If the curve stays above the threshold, "
                        + "raise the zoom; if it never gets there, more tracks are needed.";
            case SATURATION -> "The recording was long enough for this zoom when the visited area has stopped growing.";
        };
    }

    boolean isDrawn() {
        return kind == Kind.LINE || kind == Kind.REGION;
    }

    Measurement measure(Analysis analysis, List<Track> tracks, FieldOfView field, Workers workers) {
        MapOptions map = analysis.map();
        return switch (kind) {
            case LINE -> LineProfile.of(analysis.lines().get(index), tracks, field.units(), map.headings());
            case REGION -> RegionStatistics.of(analysis.regions().get(index), tracks, field.units(), map.headings());
            case RESOLUTION -> RingCorrelation.of(tracks, field, map, workers);
            case SATURATION -> Saturation.of(tracks, field, map, workers);
        };
    }

    Analysis deletedFrom(Analysis analysis) {
        return switch (kind) {
            case LINE -> analysis.withLines(without(analysis.lines()));
            case REGION -> analysis.withRegions(without(analysis.regions()));
            case RESOLUTION, SATURATION -> analysis;
        };
    }

    private <T> List<T> without(List<T> list) {
        List<T> rest = new ArrayList<>(list);
        rest.remove(index);
        return rest;
    }
}
