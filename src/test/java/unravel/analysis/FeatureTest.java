package unravel.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static unravel.analysis.SimulatedTracks.straight;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import unravel.analysis.TrackFilter.Limit;
import unravel.curve.Track;
import unravel.imaging.Calibration;

class FeatureTest {
    @Test
    void featuresUseAsMuchOfTheCalibrationAsIsKnown() {
        Track track = straight(2, 0, 0, 0.3, 0.2, 11);
        Units oblong = Units.of(SimulatedTracks.OBLONG);

        assertThat(Feature.LENGTH.of(track, oblong) * Feature.LENGTH.scale(oblong))
                .isCloseTo(0.5, within(1e-6));
        assertThat(Feature.SPEED.of(track, oblong) * Feature.SPEED.scale(oblong))
                .isCloseTo(50, within(1e-4));
        assertThat(Feature.DURATION.of(track, oblong) * Feature.DURATION.scale(oblong))
                .isCloseTo(0.011, within(1e-12));
        assertThat(Feature.SPEED.heading(oblong)).isEqualTo("Speed (mm/s)");
        assertThat(Feature.SPEED.heading(Units.of(Calibration.UNKNOWN))).isEqualTo("Speed (px/frame)");
        assertThat(Feature.SPEED.heading(Units.of(new Calibration(null, 50.0, null))))
                .isEqualTo("Speed (px/s)");
    }

    @Test
    void aTrackMustPassEveryLimitAndNotHaveBeenRemoved() {
        List<Track> tracks = IntStream.range(0, 10)
                .mapToObj(id -> straight(id, 0, 0, id, 0, 10 + id))
                .toList();
        TrackFilter filter = TrackFilter.NONE
                .with(new Limit(Feature.DURATION, 18.0, null))
                .with(new Limit(Feature.SPEED, null, 6.5))
                .with(new Limit(Feature.DURATION, 13.0, null));
        Analysis analysis = Analysis.DEFAULTS.withFilter(filter).withRemovedIds(Set.of(5));

        assertThat(new FeatureTable(tracks, Units.of(Calibration.UNKNOWN)).kept(analysis))
                .extracting(Track::id)
                .containsExactly(3, 4, 6);
    }

    @Property(seed = "1")
    void aHistogramHoldsEveryValue(@ForAll List<@DoubleRange(min = -1e6, max = 1e6) Double> values) {
        Histogram histogram =
                Histogram.of(values.stream().mapToDouble(value -> value).toArray());

        assertThat(Arrays.stream(histogram.counts()).sum()).isEqualTo(values.size());
        assertThat(histogram.binWidth()).isPositive();
        assertThat(values)
                .allSatisfy(value -> assertThat(value).isBetween(histogram.low() - 1e-6, histogram.high() + 1e-6));
    }
}
