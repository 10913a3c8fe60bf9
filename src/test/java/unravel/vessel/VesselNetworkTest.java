package unravel.vessel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.support.Cancellation;
import unravel.vessel.network.Grain;
import unravel.vessel.network.Vessel;
import unravel.vessel.network.VesselNetwork;

class VesselNetworkTest {
    private static final FieldOfView FIELD = new FieldOfView(80, 80, Calibration.UNKNOWN);

    private static FlowingTracks noisy(long seed) {
        return new FlowingTracks(seed).withNoise(0.05);
    }

    private static VesselNetwork networkOf(List<Track> tracks) {
        return VesselNetwork.of(tracks, FIELD, Grain.ofOnePixel(FIELD), new Cancellation());
    }

    /** Level up to column 37, from where it slopes. */
    private static Tube branch(double slope, double radius, boolean leftwards) {
        DoubleUnaryOperator run = s -> 75 * (leftwards ? 1 - s : s);
        return Tube.along(
                s -> 2 + run.applyAsDouble(s),
                s -> 40 + slope * (Math.hypot(Math.max(0, run.applyAsDouble(s) - 35), 3) - 3),
                radius,
                0.3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {90, 30, 10})
    void vesselsThatCrossHaveNoJunctionEvenWhenTracksSwap(double degrees) {
        double across = 38 * Math.cos(Math.toRadians(degrees));
        double down = 38 * Math.sin(Math.toRadians(degrees));
        VesselNetwork network = networkOf(noisy(1).through(Tube.straight(2, 40, 78, 40, 1, 0.3), 300)
                .through(Tube.straight(40 - across, 40 - down, 40 + across, 40 + down, 0.7, 0.25), 300)
                .withStrays(60, 80)
                .swapping()
                .tracks());

        assertThat(network.junctions()).isEmpty();
        assertThat(network.vessels()).hasSize(2).allSatisfy(vessel -> {
            assertThat(vessel.line().length()).isCloseTo(76, within(2.0));
            assertThat(vessel.from().y() + vessel.to().y()).isCloseTo(80, within(1.0));
        });
    }

    @Test
    void anArteryAndTheVeinOnTopOfItAreTwoVesselsWithTheirOwnTracks() {
        VesselNetwork network = networkOf(noisy(2).through(Tube.straight(10, 5, 30, 75, 1, 0.4), 200)
                .through(Tube.straight(30.5, 75, 10.5, 5, 1, 0.2), 150)
                .tracks());

        assertThat(network.vessels()).hasSize(2);
        assertThat(network.vessels().get(0).to().y()).isCloseTo(75, within(1.5));
        assertThat(network.vessels().get(0).trackIds()).hasSizeGreaterThan(180).allMatch(id -> id < 200);
        assertThat(network.vessels().get(1).to().y()).isCloseTo(5, within(1.5));
        assertThat(network.vessels().get(1).trackIds()).hasSizeGreaterThan(130).allMatch(id -> id >= 200);
    }

    @ParameterizedTest
    @CsvSource({"0.15, false", "0.9, false", "0.5, true"})
    void aForkOrAConfluenceIsOneJunctionOfThreeVessels(double slope, boolean leftwards) {
        VesselNetwork network = networkOf(noisy(3).through(branch(slope, 1, leftwards), 250)
                .through(branch(-slope, 1, leftwards), 200)
                .withStrays(40, 80)
                .tracks());

        assertThat(network.junctions()).hasSize(1);
        Vessel.Node junction = network.junctions().get(0);
        assertThat(junction.x()).isCloseTo(40, within(4.0));
        assertThat(junction.y()).isCloseTo(40, within(0.7));
        assertThat(network.vessels()).hasSize(3);
        assertThat(network.vessels())
                .filteredOn(one -> one.to().equals(junction))
                .hasSize(leftwards ? 2 : 1);
        assertThat(network.vessels())
                .filteredOn(one -> one.from().equals(junction))
                .hasSize(leftwards ? 1 : 2);
    }

    @Test
    void aVesselThatEndsAgainstAnotherDoesNotJoinItUnlessBubblesDo() {
        VesselNetwork network = networkOf(noisy(4).through(Tube.straight(2, 40, 78, 40, 1, 0.3), 250)
                .through(Tube.straight(20, 5, 40, 40, 0.6, 0.3), 150)
                .tracks());

        assertThat(network.vessels()).hasSize(2);
        assertThat(network.junctions()).isEmpty();
    }

    /** It enters the slice over the other, at a shallow angle, and is the busier or the quieter of the two. */
    @ParameterizedTest
    @CsvSource({"1, 10, 400", "2, 14, 400", "3, 12, 120", "4, 18, 400"})
    void aVesselThatBeginsOverAnotherIsNoBranchOfIt(long seed, double drop, int tracks) {
        VesselNetwork network = networkOf(noisy(seed)
                .through(Tube.straight(2, 40, 78, 40, 0.6, 0.5), 250)
                .through(Tube.straight(30, 40, 78, 40 + drop, 0.6, 0.5), tracks)
                .tracks());

        assertThat(network.junctions()).isEmpty();
        assertThat(network.vessels()).hasSize(2).anyMatch(one -> one.line().length() > 74);
    }

    @Test
    void aVesselIsWholeAcrossAShortStretchWhereEveryTrackBreaks() {
        VesselNetwork network = networkOf(noisy(5).through(Tube.straight(2, 40, 39.5, 40, 0.6, 0.3), 150)
                .through(Tube.straight(40.5, 40, 78, 40, 0.6, 0.3), 150)
                .tracks());

        assertThat(network.vessels())
                .singleElement()
                .satisfies(one -> assertThat(one.line().length()).isGreaterThan(73));
    }

    @Test
    void aRingIsTracedOnce() {
        Tube ring =
                Tube.along(s -> 40 + 9 * Math.cos(2 * Math.PI * s), s -> 40 + 9 * Math.sin(2 * Math.PI * s), 0.6, 0.3);

        assertThat(networkOf(noisy(6).through(ring, 300).tracks()).vessels())
                .singleElement()
                .satisfies(one -> assertThat(one.line().length()).isCloseTo(18 * Math.PI, within(3.0)));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "600, 0", "5000, 0", "2000, 1"})
    void straysAndRandomWalksMakeNoVessel(int count, double turning) {
        assertThat(networkOf(noisy(7).wandering(count, 80, turning).tracks()).vessels())
                .isEmpty();
    }

    @Test
    void vesselsLieWhereTheTissueIsHeldStill() {
        List<Track> tracks = noisy(8).through(Tube.straight(2, 20, 78, 20, 0.5, 0.3), 200).tracks().stream()
                .map(track -> track.shifted(0, track.id() % 30, 0).withStill(track.course()))
                .toList();

        assertThat(networkOf(tracks).vessels())
                .singleElement()
                .satisfies(one ->
                        assertThat(one.line().stations()).allMatch(station -> Math.abs(station.y() - 20) < 0.25));
    }

    @Test
    void itCanBeStopped() {
        List<Track> tracks = noisy(9).through(branch(0, 1, false), 50).tracks();
        Cancellation stop = new Cancellation();
        stop.request();

        assertThatThrownBy(() -> VesselNetwork.of(tracks, FIELD, Grain.ofOnePixel(FIELD), stop))
                .isInstanceOf(CancellationException.class);
    }
}
