package unravel.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static unravel.analysis.SimulatedTracks.OBLONG;
import static unravel.analysis.SimulatedTracks.along;
import static unravel.analysis.SimulatedTracks.straight;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;
import unravel.support.Cancellation;
import unravel.support.InputException;
import unravel.support.Workers;

class MapBuilderTest {
    private static final FieldOfView FIELD = new FieldOfView(20, 20, Calibration.UNKNOWN);
    private static final Workers ONE = new Workers(1, new Cancellation());

    @Test
    void aTrackCountsOnceInAPixelHoweverSlowOrFastItIs() {
        List<Track> tracks = List.of(straight(0, 2.02, 5.03, 0.01, 0, 1001), straight(1, 2.02, 5.03, 2.5, 0, 5));
        VesselMap map = map(tracks, FIELD, MapKind.DENSITY);

        assertThat(visited(map))
                .isEqualTo(IntStream.rangeClosed(25, 125)
                        .mapToObj(x -> 55 * 200 + x)
                        .collect(Collectors.toSet()));
        assertThat(visited(map))
                .allSatisfy(pixel -> assertThat(map.values()[pixel]).isEqualTo(2));
    }

    @Property(tries = 40, seed = "1")
    void aStraightTrackVisitsThePixelsThatFineSamplingFinds(
            @ForAll @DoubleRange(min = -3, max = 3) double vx, @ForAll @DoubleRange(min = -3, max = 3) double vy) {
        Track track = straight(0, 9.0137, 8.5071, vx, vy, 6);
        Set<Integer> sampled = IntStream.rangeClosed(0, 50_000)
                .mapToObj(step -> new double[] {9.0137 + vx * step / 1e4, 8.5071 + vy * step / 1e4})
                .filter(at -> Math.min(at[0], at[1]) >= -0.5 && Math.max(at[0], at[1]) < 19.5)
                .map(at -> (int) ((at[1] + 0.5) * 10) * 200 + (int) ((at[0] + 0.5) * 10))
                .collect(Collectors.toSet());

        // Sampling can miss a pixel whose very corner is clipped.
        assertThat(visited(map(List.of(track), FIELD, MapKind.DENSITY)))
                .containsAll(sampled)
                .hasSizeLessThanOrEqualTo(sampled.size() + 4);
    }

    @Test
    void aCoarselySampledCircleStaysRound() {
        // Its chords would cut 0.39 pixels inside it.
        Track circle = along(0, 0, 9, t -> 10 + 5 * Math.cos(0.8 * t), t -> 10 + 5 * Math.sin(0.8 * t));

        assertThat(visited(map(List.of(circle), FIELD, MapKind.DENSITY)))
                .hasSizeGreaterThan(350)
                .allSatisfy(pixel -> assertThat(Math.hypot(pixel % 200 - 104.5, Math.floorDiv(pixel, 200) - 104.5) / 10)
                        .isCloseTo(5, within(0.09)));
    }

    @Test
    void aPolygonalTrackKeepsItsCorner() {
        float[] none = new float[3];
        Track corner = new Track(
                0,
                0,
                0,
                new float[] {2.03f, 8.03f, 8.03f},
                new float[] {2.03f, 2.03f, 8.03f},
                none,
                new float[] {6, 0, 0},
                new float[] {0, 6, 6},
                new double[3],
                1,
                new float[0]);

        assertThat(visited(map(List.of(corner), FIELD, MapKind.DENSITY)))
                .hasSize(121)
                .allMatch(pixel -> pixel / 200 == 25 || pixel % 200 == 85);
    }

    @Test
    void speedAndHeadingAreTrueForOblongPixels() {
        FieldOfView field = new FieldOfView(20, 20, OBLONG);
        List<Track> tracks = List.of(straight(0, 2, 2, 0.3, 0.2, 30));
        VesselMap speed = map(tracks, field, MapKind.SPEED);
        VesselMap heading = map(tracks, field, MapKind.DIRECTION);

        assertThat(speed.unit()).isEqualTo("mm/s");
        assertThat(speed.values()[0]).isNaN();
        assertThat(visited(speed)).isNotEmpty().allSatisfy(pixel -> {
            assertThat(speed.values()[pixel]).isCloseTo(50, within(0.01f));
            assertThat(heading.values()[pixel]).isCloseTo(53.13f, within(0.01f));
        });
    }

    @Test
    void headingsAverageRoundTheCircleAndUpwardFlowIsPositive() {
        List<Track> leftwards = List.of(straight(0, 15, 5.04, -1, 0.001, 9), straight(1, 15, 5.06, -1, -0.001, 9));
        assertThat(Math.abs(map(leftwards, FIELD, MapKind.DIRECTION).values()[55 * 200 + 100]))
                .isCloseTo(180, within(0.1f));

        VesselMap flow =
                map(List.of(straight(0, 3.03, 15, 0, -1, 9), straight(1, 6.03, 5, 0, 1, 9)), FIELD, MapKind.FLOW);
        assertThat(flow.values()[100 * 200 + 35]).isEqualTo(1);
        assertThat(flow.values()[100 * 200 + 65]).isEqualTo(-1);
    }

    @Test
    void aRangeOfHeadingsSeparatesVesselsThatCross() {
        Track leftwards = straight(0, 18, 10, -1, -0.05, 17);
        Track downwards = straight(1, 10, 2, 0, 1, 17);
        MapOptions onlyLeft = MapOptions.DEFAULTS.withHeadings(new HeadingRange(170, 30));

        assertThat(VesselMap.of(List.of(leftwards, downwards), FIELD, onlyLeft, ONE)
                        .values())
                .isEqualTo(map(List.of(leftwards), FIELD, MapKind.DENSITY).values());
    }

    @Test
    void blocksAndThreadsLeaveTheMapAsItIs() {
        FieldOfView field = new FieldOfView(50, 40, OBLONG);
        List<Track> tracks = SimulatedTracks.network(5000, 50, 40, 3);
        MapBuilder builder = new MapBuilder(field, MapOptions.DEFAULTS.withKind(MapKind.SPEED));
        builder.add(tracks.subList(0, 500), ONE);
        builder.add(tracks.subList(500, 5000), new Workers(3, new Cancellation()));

        assertThat(builder.map().values())
                .isEqualTo(map(tracks, field, MapKind.SPEED).values());
    }

    @Test
    void tracksThatStandStillOrLeaveTheFieldDoNoHarm() {
        List<Track> tracks = List.of(
                straight(0, 4.03, 4.03, 0, 0, 5),
                straight(1, 7.03, 7.03, 1, 0, 1),
                straight(2, -50, -50, 1, 0, 9),
                straight(3, 5, 30, 1e12, 0, 3),
                straight(4, Double.NaN, 3, 1, 0, 3));

        assertThat(visited(map(tracks, FIELD, MapKind.DIRECTION))).containsOnly(45 * 200 + 45, 75 * 200 + 75);
    }

    @Test
    void aMapThatIsTooLargeIsRefusedAndCanBeFitted() {
        FieldOfView large = new FieldOfView(2048, 2048, Calibration.UNKNOWN);

        assertThatThrownBy(() -> new MapBuilder(large, MapOptions.DEFAULTS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("lower zoom");
        assertThat(MapBuilder.fitted(MapOptions.DEFAULTS, large, MapBuilder.MAX_PIXELS)
                        .zoom())
                .isEqualTo(2);
    }

    @Test
    void powerDopplerIsTheVariationInDecibelsBelowTheStrongestPixel() {
        Stack frames = new Stack(
                3,
                1,
                new float[][] {{6, 51, Float.NaN}, {-6, 49, 0}},
                new float[][] {{8, 0, 0}, {-8, 0, 0}},
                Calibration.UNKNOWN,
                1);
        VesselMap map = PowerDoppler.of(frames, 1, 1, new FieldOfView(4, 2, Calibration.UNKNOWN), new Cancellation());

        assertThat(visited(map)).containsOnly(5, 6);
        assertThat(map.values()[5]).isZero();
        assertThat(map.values()[6]).isCloseTo(-20, within(1e-4f));
    }

    private static VesselMap map(List<Track> tracks, FieldOfView field, MapKind kind) {
        return VesselMap.of(tracks, field, MapOptions.DEFAULTS.withKind(kind), ONE);
    }

    private static Set<Integer> visited(VesselMap map) {
        return IntStream.range(0, map.counts().length)
                .filter(pixel -> map.counts()[pixel] > 0)
                .boxed()
                .collect(Collectors.toSet());
    }
}
