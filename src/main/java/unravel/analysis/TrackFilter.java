package unravel.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.support.InputException;

/** Limits on the features of tracks. A track passes when it lies within all of them. */
public record TrackFilter(List<Limit> limits) {
    public static final TrackFilter NONE = new TrackFilter(List.of());

    /** Both ends are included, and null is open. They are in pixel widths and frames, whatever the calibration. */
    public record Limit(
            Feature feature, @Nullable Double min, @Nullable Double max) {
        public Limit {
            if ((min != null && !Double.isFinite(min)) || (max != null && !Double.isFinite(max))) {
                throw new InputException("A filter's limits must be finite numbers.");
            }
        }

        boolean admits(double value) {
            return (min == null || value >= min) && (max == null || value <= max);
        }

        boolean limitsAnything() {
            return min != null || max != null;
        }
    }

    public TrackFilter {
        limits = limits.stream()
                .filter(Limit::limitsAnything)
                .sorted(Comparator.comparing(Limit::feature))
                .toList();
    }

    public Limit limitOn(Feature feature) {
        return limits.stream()
                .filter(limit -> limit.feature() == feature)
                .findFirst()
                .orElse(new Limit(feature, null, null));
    }

    /** Replaces the limit on that feature. */
    public TrackFilter with(Limit limit) {
        Stream<Limit> others = limits.stream().filter(other -> other.feature() != limit.feature());
        return new TrackFilter(Stream.concat(others, Stream.of(limit)).toList());
    }
}
