package unravel.vessel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.analysis.FieldOfView;
import unravel.analysis.SimulatedTracks;
import unravel.curve.Track;
import unravel.support.Cancellation;
import unravel.support.Workers;
import unravel.vessel.measure.VesselQuantity;
import unravel.vessel.measure.VesselStudy;
import unravel.vessel.network.Grain;
import unravel.vessel.pulse.Heartbeat;

/** At 1000 frames a second. */
class HeartbeatTest {
    private static final FieldOfView FIELD = new FieldOfView(80, 80, SimulatedTracks.SQUARE);
    private static final Tube ARTERY = Tube.straight(5, 10, 70, 20, 1, 0.3);
    private static final Tube VEIN = Tube.straight(70, 60, 5, 50, 1, 0.2);

    private static Heartbeat beatOf(List<Track> tracks) {
        return Heartbeat.of(tracks, FIELD.units(), new Cancellation());
    }

    /** Tracks last 50 frames, so most of them see only a part of a beat. */
    @ParameterizedTest
    @CsvSource({"1, 4000, 125, 0", "1, 3750, 125, 0.15", "12, 500, 125, 0.1", "3, 2000, 400, 0"})
    void theBeatIsFoundInOneBlockOrManyAndWhenItWanders(int blocks, int frames, double period, double wander) {
        List<Track> tracks = new FlowingTracks(1)
                .inBlocks(blocks, frames)
                .beating(period, wander)
                .withNoise(0.02)
                .through(ARTERY.pulsing(0.7), 800)
                .through(VEIN.pulsing(0.15), 500)
                .withStrays(100, 80)
                .tracks();
        VesselStudy study = VesselStudy.of(tracks, FIELD, Grain.ofOnePixel(FIELD), Workers.everyCore());

        assertThat(study.heartRate().value()).isCloseTo(1000 / period, withinPercentage(wander == 0 ? 1 : 3));
        assertThat(study.vessels().get(0).get(VesselQuantity.PULSATILITY).value())
                .isCloseTo(0.7, within(0.05));
        assertThat(study.vessels().get(1).get(VesselQuantity.PULSATILITY).value())
                .isCloseTo(0.15, within(0.04));
    }

    private static List<Track> slowBeatInBlocksOf(int frames) {
        return new FlowingTracks(3)
                .inBlocks(30, frames)
                .beating(400, 0.05)
                .withNoise(0.02)
                .through(Tube.straight(2, 35, 78, 45, 1, 0.3).pulsing(0.7), 3000)
                .tracks();
    }

    @Test
    void blocksOfUnderTwoBeatsBiasNeitherTheRateNorThePulse() {
        Heartbeat beat = beatOf(slowBeatInBlocksOf(700));

        assertThat(beat.rate().value())
                .isCloseTo(1 / 400.0, withinPercentage(3))
                .isCloseTo(1 / 400.0, within(beat.rate().error()));
        assertThat(beat.overall().pulsatility().value()).isCloseTo(0.7, within(0.03));
    }

    @Test
    void aHarmonicIsNotTakenForABeatThatIsTooSlowForTheBlocks() {
        Heartbeat beat = beatOf(slowBeatInBlocksOf(500));

        assertThat(beat.rate().isKnown()).isFalse();
        assertThat(beat.absence()).contains("under 1.5 beats");
    }

    @Test
    void aSteadyVesselBesideAPulsingOneBorrowsNoPulse() {
        List<Track> tracks = new FlowingTracks(2)
                .withNoise(0.1)
                .through(ARTERY.pulsing(0.5), 600)
                .through(VEIN, 400)
                .tracks();
        VesselStudy study = VesselStudy.of(tracks, FIELD, Grain.ofOnePixel(FIELD), Workers.everyCore());

        assertThat(study.vessels().get(1).get(VesselQuantity.PULSATILITY).value())
                .isLessThan(0.03);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void steadyFlowHasNoPulseEvenWhenEveryTrackHasTwoGhosts(int seed) {
        List<Track> tracks = new FlowingTracks(7919L * seed)
                .inBlocks(seed, 1500).withNoise(0.15).through(ARTERY, 300).tracks().stream()
                        .flatMap(track -> IntStream.range(0, 3)
                                .mapToObj(ghost -> track.renumbered(track.id() + 1000 * ghost, track.block())))
                        .toList();

        assertThat(beatOf(tracks).rate().isKnown()).isFalse();
        assertThat(beatOf(tracks).absence()).startsWith("No pulse was found");
    }

    @Test
    void aRhythmThatEachBubbleKeepsForItselfIsNoPulse() {
        Random random = new Random(3);
        List<Track> tracks = IntStream.range(0, 400)
                .mapToObj(id -> {
                    double phase = 7 * random.nextDouble();
                    return SimulatedTracks.along(
                            id, random.nextInt(2000), 200, t -> 0.3 * t + Math.sin(t / 16 + phase), t -> 9);
                })
                .toList();

        assertThat(beatOf(tracks).rate().isKnown()).isFalse();
    }

    @Test
    void tracksWithoutACommonClockOrTooShortARecordingSayWhy() {
        List<Track> tracks =
                new FlowingTracks(4).through(ARTERY.pulsing(0.5), 300).tracks();

        assertThat(beatOf(tracks.stream()
                                .map(one -> one.shifted(0, 0, -one.firstFrame()))
                                .toList())
                        .absence())
                .contains("its own start");
        assertThat(beatOf(new FlowingTracks(5)
                                .inBlocks(1, 90)
                                .through(ARTERY.pulsing(0.5), 300)
                                .tracks())
                        .absence())
                .contains("1.5 beats");
        assertThat(beatOf(tracks.subList(0, 5)).absence()).contains("too few");
    }
}
