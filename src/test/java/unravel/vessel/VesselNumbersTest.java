package unravel.vessel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static unravel.vessel.measure.VesselQuantity.DIAMETER;
import static unravel.vessel.measure.VesselQuantity.FLOW;
import static unravel.vessel.measure.VesselQuantity.LENGTH;
import static unravel.vessel.measure.VesselQuantity.PEAK_SPEED;
import static unravel.vessel.measure.VesselQuantity.PULSATILITY;
import static unravel.vessel.measure.VesselQuantity.RESISTIVITY;
import static unravel.vessel.measure.VesselQuantity.SPEED;
import static unravel.vessel.measure.VesselQuantity.SUM_OF_ANGLES;
import static unravel.vessel.measure.VesselQuantity.TORTUOSITY;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.analysis.FieldOfView;
import unravel.analysis.MeasuredRegion;
import unravel.analysis.SimulatedTracks;
import unravel.curve.Track;
import unravel.settings.MaskPolygon;
import unravel.support.Cancellation;
import unravel.support.Workers;
import unravel.vessel.measure.Distribution;
import unravel.vessel.measure.MeasuredVessel;
import unravel.vessel.measure.RegionFigures;
import unravel.vessel.measure.VesselStudy;
import unravel.vessel.network.Grain;

/** A pixel is 0.1 mm, and a pixel a frame 100 mm/s. */
class VesselNumbersTest {
    private static final FieldOfView FIELD = new FieldOfView(80, 80, SimulatedTracks.SQUARE);
    private static final Tube SLANTED = Tube.straight(5, 10, 65, 55, 1, 0.25);

    private static VesselStudy study(List<Track> tracks, FieldOfView field) {
        return VesselStudy.of(tracks, field, Grain.ofOnePixel(field), Workers.everyCore());
    }

    private static MeasuredVessel only(FlowingTracks flow) {
        List<MeasuredVessel> vessels = study(flow.tracks(), FIELD).vessels();
        assertThat(vessels).hasSize(1);
        return vessels.get(0);
    }

    @Test
    void aStraightTubeHasItsClosedForms() {
        MeasuredVessel vessel = only(new FlowingTracks(1).withNoise(0.1).through(SLANTED.pulsing(0.6), 1500));

        assertThat(vessel.get(LENGTH).value()).isCloseTo(7.5, within(0.15));
        assertThat(vessel.get(DIAMETER).value()).isCloseTo(200, withinPercentage(4));
        assertThat(vessel.get(SPEED).value()).isCloseTo(25, withinPercentage(3));
        assertThat(vessel.get(PEAK_SPEED).value()).isCloseTo(0.95 * 50, withinPercentage(2));
        assertThat(vessel.get(FLOW).value()).isCloseTo(60 * Math.PI * 0.01 * 25, withinPercentage(7));
        assertThat(vessel.get(TORTUOSITY).value()).isCloseTo(1, within(0.001));
        assertThat(vessel.get(SUM_OF_ANGLES).value()).isLessThan(2);
        assertThat(vessel.get(PULSATILITY).value()).isCloseTo(0.6, within(0.02));
        assertThat(vessel.get(RESISTIVITY).value()).isCloseTo(0.6 / 1.3, within(0.02));
    }

    @Test
    void aHalfCircleHasItsTortuosityAndTurnsByHalfATurn() {
        Tube arc = Tube.along(s -> 40 + 20 * Math.cos(Math.PI * s), s -> 30 + 20 * Math.sin(Math.PI * s), 0.6, 0.3);
        MeasuredVessel vessel = only(new FlowingTracks(2).withNoise(0.03).through(arc, 500));

        assertThat(vessel.get(TORTUOSITY).value()).isCloseTo(Math.PI / 2, within(0.03));
        assertThat(vessel.get(SUM_OF_ANGLES).value()).isCloseTo(180 / (2 * Math.PI), withinPercentage(4));
    }

    @Test
    void aSineHasTheAnglesOfAllItsBends() {
        Tube sine = Tube.along(s -> 4 + 72 * s, s -> 40 + 2 * Math.sin(8 * Math.PI * s), 0.4, 0.3);
        double length = sine.arcs()[sine.arcs().length - 1];
        MeasuredVessel vessel = only(new FlowingTracks(3).withNoise(0.03).through(sine, 600));

        assertThat(vessel.get(TORTUOSITY).value()).isCloseTo(length / 72, within(0.01));
        assertThat(vessel.get(SUM_OF_ANGLES).value())
                .isCloseTo(16 * Math.toDegrees(Math.atan(16 * Math.PI / 72)) / (length / 10), withinPercentage(6));
        assertThat(vessel.get(DIAMETER).value()).isCloseTo(80, withinPercentage(8));
    }

    /** The rows are laminar flow, blunt flow, and a vessel whose scatter is a third noise. */
    @ParameterizedTest
    @CsvSource({"2, 1, 0.05", "4, 1, 0.05", "2, 0.3, 0.15"})
    void numbersFromFewTracksAreUnbiasedAndTheirErrorsHoldTheTruth(double bluntness, double radius, double noise) {
        Tube tube = Tube.straight(5, 10, 45, 40, radius, 0.25).blunt(bluntness);
        List<MeasuredVessel> repeats = IntStream.rangeClosed(1, 25)
                .mapToObj(seed ->
                        only(new FlowingTracks(7919L * seed).withNoise(noise).through(tube, 120)))
                .toList();

        Map.of(DIAMETER, 200 * radius, SPEED, 25.0, FLOW, 15 * Math.PI * radius * radius)
                .forEach((quantity, truth) -> {
                    List<Estimate> found =
                            repeats.stream().map(one -> one.get(quantity)).toList();
                    assertThat(found.stream()
                                    .mapToDouble(Estimate::value)
                                    .average()
                                    .orElseThrow())
                            .as(quantity.label())
                            .isCloseTo(truth, withinPercentage(quantity == FLOW ? 6 : 3.5));
                    assertThat(found)
                            .filteredOn(one -> Math.abs(one.value() - truth) < 2 * one.error())
                            .hasSizeGreaterThan(19);
                    assertThat(found).allMatch(one -> one.error() < 0.2 * truth);
                });
    }

    @Test
    void fewTracksLeaveNumbersEmptyAndSaySo() {
        VesselStudy study = study(
                new FlowingTracks(4)
                        .living(200)
                        .through(Tube.straight(5, 10, 25, 10, 0.4, 0.3), 7)
                        .tracks(),
                FIELD);

        assertThat(study.vessels()).singleElement().satisfies(vessel -> {
            assertThat(vessel.get(LENGTH).isKnown()).isTrue();
            assertThat(List.of(DIAMETER, SPEED, PEAK_SPEED, FLOW, PULSATILITY))
                    .noneMatch(one -> vessel.get(one).isKnown());
        });
        assertThat(study.notices()).anyMatch(notice -> notice.text().contains("in 1 of 1 vessels"));
    }

    @Test
    void oblongPixelsGiveTheSameVessel() {
        List<Track> squeezed = new FlowingTracks(5)
                .through(SLANTED, 1000).tracks().stream()
                        .map(one -> one.withStill(
                                new Track.Course(one.x(), halved(one.y()), one.vx(), halved(one.vy()), new float[0])))
                        .toList();
        MeasuredVessel vessel = study(squeezed, new FieldOfView(80, 40, SimulatedTracks.OBLONG))
                .vessels()
                .get(0);

        assertThat(vessel.get(LENGTH).value()).isCloseTo(7.5, within(0.2));
        assertThat(vessel.get(DIAMETER).value()).isCloseTo(200, withinPercentage(5));
        assertThat(vessel.get(SPEED).value()).isCloseTo(25, withinPercentage(4));
    }

    @Test
    void parallelVesselsGiveARegionItsClosedForms() {
        FlowingTracks flow = new FlowingTracks(6);
        for (int row = 0; row < 8; row++) {
            flow.through(Tube.straight(-3, 4.5 + 10 * row, 83, 4.5 + 10 * row, row < 2 ? 1 : 0.5, 0.3), 400);
        }
        MeasuredRegion triangle = new MeasuredRegion("lower", MaskPolygon.of(0, 39.5, 60, 39.5, 0, 79.5));
        List<RegionFigures> all = RegionFigures.of(study(flow.tracks(), FIELD), List.of(triangle), new Cancellation());

        assertThat(figure(all.get(0), "Area")).isCloseTo(64, within(1e-9));
        assertThat(figure(all.get(0), "Vessel density")).isCloseTo(100 * (2 * 2 + 6) / 80.0, withinPercentage(4));
        assertThat(figure(all.get(0), "Length density")).isCloseTo(1, withinPercentage(2));
        assertThat(figure(all.get(0), "Distance between vessels")).isCloseTo(1000, withinPercentage(2));
        assertThat(figure(all.get(0), "Distance to a vessel")).isCloseTo(250, withinPercentage(2));
        assertThat(figure(all.get(0), "Diameter mean")).isCloseTo(125, withinPercentage(4));
        assertThat(figure(all.get(0), "Diameter median")).isCloseTo(100, withinPercentage(6));
        assertThat(figure(all.get(0), "Speed median")).isCloseTo(30, withinPercentage(4));
        assertThat(all.get(0).diameters().histogram().stream()
                        .filter(bin -> bin.from() > 150)
                        .mapToDouble(Distribution.Bin::length)
                        .sum())
                .isCloseTo(16, withinPercentage(2));
        assertThat(figure(all.get(1), "Area")).isCloseTo(12, within(1e-9));
        assertThat(figure(all.get(1), "Vessels")).isEqualTo(4);
        assertThat(figure(all.get(1), "Length density")).isCloseTo(1, withinPercentage(2));
        assertThat(figure(all.get(1), "Vessel density")).isCloseTo(10, withinPercentage(6));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "32, 2"})
    void aLineHasDimensionOneAndAFieldFullOfLinesTwo(int lines, double dimension) {
        FlowingTracks flow = new FlowingTracks(7);
        for (int row = 0; row < lines; row++) {
            flow.through(Tube.straight(-3, 0.75 + 2.5 * row, 83, 0.75 + 2.5 * row, 0.2, 0.5), 100);
        }

        assertThat(figure(wholeField(flow), "Fractal dimension")).isCloseTo(dimension, within(0.03));
    }

    @Test
    void aNetworkThatHoldsFewOfTheTracksGivesNoDensities() {
        RegionFigures figures =
                wholeField(new FlowingTracks(8).through(SLANTED, 150).withStrays(400, 80));

        assertThat(figure(figures, "Vessels")).isEqualTo(1);
        assertThat(figure(figures, "Points in vessels")).isBetween(20.0, 35.0);
        assertThat(figure(figures, "Vessel density")).isNaN();
        assertThat(figure(figures, "Fractal dimension")).isNaN();
    }

    @Test
    void vesselsTooSparseForADiameterGiveNoDensities() {
        RegionFigures figures =
                wholeField(new FlowingTracks(9).living(200).through(Tube.straight(5, 10, 25, 10, 0.4, 0.3), 10));

        assertThat(figure(figures, "Points in vessels")).isGreaterThan(80);
        assertThat(figure(figures, "Vessel density")).isNaN();
        assertThat(figure(figures, "Junction density")).isNaN();
    }

    @ParameterizedTest
    @CsvSource({"1.5, 30, 30", "2, 40, 15"})
    void twoVesselsThatAreTracedAsOneGetNoDiameter(double apart, int first, int second) {
        VesselStudy study = study(
                new FlowingTracks(10)
                        .withNoise(0.05)
                        .through(Tube.straight(2, 35, 32, 40, 0.5, 0.3), first)
                        .through(Tube.straight(2, 35 + apart, 32, 40 + apart, 0.5, 0.2), second)
                        .tracks(),
                FIELD);

        assertThat(study.vessels())
                .singleElement()
                .satisfies(vessel -> assertThat(List.of(DIAMETER, FLOW))
                        .noneMatch(one -> vessel.get(one).isKnown()));
        assertThat(study.notices()).anyMatch(notice -> notice.text().contains("two vessels side by side"));
    }

    private static RegionFigures wholeField(FlowingTracks flow) {
        return RegionFigures.of(study(flow.tracks(), FIELD), List.of(), new Cancellation())
                .get(0);
    }

    private static double figure(RegionFigures region, String name) {
        return region.quantities().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value();
    }

    private static float[] halved(float[] values) {
        float[] half = values.clone();
        for (int i = 0; i < half.length; i++) {
            half[i] /= 2;
        }
        return half;
    }
}
