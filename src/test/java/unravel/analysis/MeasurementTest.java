package unravel.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static unravel.analysis.SimulatedTracks.OBLONG;
import static unravel.analysis.SimulatedTracks.SQUARE;
import static unravel.analysis.SimulatedTracks.poiseuille;
import static unravel.analysis.SimulatedTracks.straight;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.EnumeratedIntegerDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.imaging.Stack;
import unravel.settings.MaskPolygon;
import unravel.support.Cancellation;
import unravel.support.Workers;
import unravel.vessel.FlowingTracks;
import unravel.vessel.Tube;

class MeasurementTest {
    private static final Units UNITS = Units.of(SQUARE);
    private static final MeasuredLine ACROSS = new MeasuredLine(5, 6, 5, 14);
    private static final Workers WORKERS = Workers.everyCore();

    /** A vessel of 200 µm with a mean speed of 30 mm/s, in which about an eighth of the tracks cross any line. */
    private static List<Track> laminar(long seed, int count) {
        return new FlowingTracks(seed)
                .living(20)
                .through(Tube.straight(-10, 10, 25, 10, 1, 0.3), count)
                .tracks();
    }

    @Test
    void aProfileGivesTheDiameterAndTheParabolaOfAVessel() {
        LineProfile profile = LineProfile.of(ACROSS, laminar(1, 20_000), UNITS, HeadingRange.ALL, new Cancellation());

        assertThat(profile.vessel().diameter()).isCloseTo(200, withinPercentage(4));
        assertThat(profile.vessel().speed()).isCloseTo(30, withinPercentage(7));
        for (int bin = 0; bin < profile.distance().length; bin++) {
            double share = (profile.distance()[bin] - 400) / 100;
            if (Math.abs(share) < 0.7) {
                // The mean over crossings, through the depth of the tube, is 4/5 of the fastest there.
                assertThat(profile.speed()[bin]).isCloseTo(48 * (1 - share * share), within(2.5));
            } else if (Math.abs(share) > 1.1) {
                assertThat(profile.density()[bin]).isZero();
            }
        }
    }

    @Test
    void aDiameterFromFewTracksIsUnbiasedAndKnowsItsError() {
        List<LineSection> sections = IntStream.range(0, 60)
                .mapToObj(seed -> LineProfile.of(
                                ACROSS, laminar(7919L * seed, 300), UNITS, HeadingRange.ALL, new Cancellation())
                        .vessel())
                .toList();

        assertThat(sections.stream()
                        .mapToDouble(LineSection::diameter)
                        .average()
                        .orElseThrow())
                .isCloseTo(200, withinPercentage(6));
        assertThat(sections.stream().filter(one -> Math.abs(one.diameter() - 200) < 2 * one.diameterError()))
                .hasSizeGreaterThan(45);
    }

    @Test
    void theDiameterIsTrueForASlantedLineAndOblongPixels() {
        MeasuredLine slanted = new MeasuredLine(0.5, 7, 7.5, 13);

        assertThat(LineProfile.of(slanted, laminar(2, 10_000), Units.of(OBLONG), HeadingRange.ALL, new Cancellation())
                        .vessel()
                        .diameter())
                .isCloseTo(400, withinPercentage(5));
    }

    @Test
    void aVesselKeepsItsDiameterOnALongLineBesideOthers() {
        List<Track> tracks = new FlowingTracks(3)
                .living(20)
                .through(Tube.straight(-10, 10, 25, 10, 0.3, 0.3), 6000)
                .through(Tube.straight(25, 10.5, -10, 10.5, 0.3, 0.3), 2000)
                .through(Tube.straight(-10, 30, 25, 30, 2, 0.3), 3000)
                .tracks();

        assertThat(LineProfile.of(new MeasuredLine(5, 0, 5, 40), tracks, UNITS, HeadingRange.ALL, new Cancellation())
                        .vessel()
                        .diameter())
                .isCloseTo(60, withinPercentage(7));
    }

    @Test
    void noDiameterIsClaimedWithoutTwoWallsOrEnoughTracks() {
        List<Track> tracks = laminar(4, 3000);
        MeasuredLine inside = new MeasuredLine(5, 9.6, 5, 13);

        assertThat(LineProfile.of(inside, tracks, UNITS, HeadingRange.ALL, new Cancellation())
                        .vessel()
                        .diameter())
                .isNaN();
        assertThat(LineProfile.of(ACROSS, poiseuille(19, 10, 2), UNITS, HeadingRange.ALL, new Cancellation())
                        .vessel()
                        .diameter())
                .isNaN();
        assertThat(LineProfile.of(ACROSS, tracks, UNITS, new HeadingRange(180, 60), new Cancellation())
                        .crossings())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "22.5, 1", "45, 1", "110, 1", "0, 2", "45, 2", "90, 2"})
    void aVesselHasOneDensityAtEveryHeading(double degrees, double aspect) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        // 1000 tracks side by side over 8 pixel widths, or 80 map pixels.
        List<Track> tracks = IntStream.range(0, 1000)
                .mapToObj(id -> {
                    double aside = 8 * (id + 0.5) / 1000 - 4;
                    return straight(
                            id,
                            20 - 9 * cos - aside * sin,
                            20 + (aside * cos - 9 * sin) / aspect,
                            cos,
                            sin / aspect,
                            19);
                })
                .toList();
        VesselMap map = VesselMap.of(
                tracks, new FieldOfView(40, 40, aspect == 1 ? SQUARE : OBLONG), MapOptions.DEFAULTS, WORKERS);

        assertThat(map.values()[205 * map.width() + 205] / aspect).isCloseTo(12.5, within(1.0));
    }

    @Test
    void aPolygonTakesOnlyThePartOfATrackInsideIt() {
        // The notch of this U leaves out the middle of a track that speeds up: x = t²/10.
        MaskPolygon polygon = MaskPolygon.of(0.1, 0, 0.9, 0, 0.9, 3, 4.9, 3, 4.9, 0, 10, 0, 10, 5, 0.1, 5);
        List<Track> tracks = List.of(SimulatedTracks.along(0, 0, 13, t -> t * t / 10, t -> 1));
        Measurement statistics = RegionStatistics.of(
                new MeasuredRegion("U", polygon), tracks, UNITS, HeadingRange.ALL, WORKERS.cancellation());

        assertThat(value(statistics, "Area")).isCloseTo((9.9 * 5 - 12) / 100, within(1e-9));
        assertThat(value(statistics, "Mean speed")).isCloseTo(100 * (0.8 + 5.1) / (2 + 3), within(0.1));
    }

    @Test
    void aRegionWeighsSlowAndFastTracksAlike() {
        List<Track> tracks = new ArrayList<>(poiseuille(1000, 10, 2));
        tracks.add(straight(0, 0, 30, 5, 0, 9));
        // So narrow that the fast tracks have no frame in it.
        MeasuredRegion region = MeasuredRegion.rectangle("R1", 3.3, 5, 0.5, 10);
        Measurement statistics = RegionStatistics.of(region, tracks, UNITS, HeadingRange.ALL, WORKERS.cancellation());

        assertThat(value(statistics, "Tracks")).isEqualTo(1000);
        assertThat(value(statistics, "Area")).isCloseTo(0.05, within(1e-9));
        assertThat(value(statistics, "Mean speed")).isCloseTo(102 - 100 / 3.0, within(0.05));
        assertThat(value(statistics, "Standard deviation")).isCloseTo(100 * Math.sqrt(4 / 45.0), within(0.05));
        assertThat(value(statistics, "Median speed")).isCloseTo(102 - 25, within(0.2));
        assertThat(value(statistics, "Lower quartile")).isCloseTo(102 - 56.25, within(0.2));
    }

    /**
     * With n tracks in each half, scattered by σ about a vessel, the correlation is n g / (n g + 1 - g), where g is
     * exp(-(2π σ q)²).
     */
    @ParameterizedTest
    @CsvSource({"0.3, 60", "0.6, 130"})
    void ringCorrelationFindsTheResolutionThatTheScatterAllows(double sigma, int side) {
        Random random = new Random(2);
        int half = 20;
        List<Track> tracks = new ArrayList<>();
        for (int vessel = 0; vessel < 150; vessel++) {
            double heading = 2 * Math.PI * random.nextDouble();
            double x = side * random.nextDouble();
            double y = side * random.nextDouble();
            double vx = Math.cos(heading);
            double vy = Math.sin(heading);
            for (int i = 0; i < 2 * half; i++) {
                double aside = sigma * random.nextGaussian();
                tracks.add(straight(i, x - 15 * vx - aside * vy, y - 15 * vy + aside * vx, 5 * vx, 5 * vy, 7));
            }
        }
        RingCorrelation rings =
                RingCorrelation.of(tracks, new FieldOfView(side, side, SQUARE), MapOptions.DEFAULTS, WORKERS);

        int ring = (int) (1000 / rings.resolution() / rings.frequency()[0]);
        double threshold = rings.threshold()[ring];
        double shared = threshold / (half * (1 - threshold) + threshold);
        assertThat(threshold).isBetween(0.1716, 0.3);
        assertThat(rings.resolution())
                .isCloseTo(100 * 2 * Math.PI * sigma / Math.sqrt(-Math.log(shared)), withinPercentage(8));
    }

    @Test
    void noResolutionIsClaimedFromOneTrack() {
        FieldOfView field = new FieldOfView(20, 20, Calibration.UNKNOWN);

        assertThat(RingCorrelation.of(poiseuille(1, 10, 1), field, MapOptions.DEFAULTS, WORKERS)
                        .resolution())
                .isNaN();
    }

    /** Each track fills one of 1000 rows of map pixels, the k-th with a chance in proportion to 1 / k^skew. */
    @ParameterizedTest
    @CsvSource({"0, 1000", "0, 3000", "1, 3000", "0.7, 6000"})
    void saturationForetellsWhatAsLongAgainAdds(double skew, int count) {
        double[] chances = IntStream.rangeClosed(1, 1000)
                .mapToDouble(k -> Math.pow(k, -skew))
                .toArray();
        EnumeratedIntegerDistribution rows = new EnumeratedIntegerDistribution(
                new Well19937c(3), IntStream.range(0, 1000).toArray(), chances);
        List<Track> tracks = IntStream.range(0, count)
                .mapToObj(id -> straight(id, -0.49, rows.sample() / 10.0 - 0.45, 9.98, 0, 2)
                        .shifted(0, 0, id % 1000)
                        .renumbered(id, id / 1000))
                .toList();
        IntToDoubleFunction expectedArea = draws -> IntStream.range(0, 1000)
                .mapToDouble(row -> 0.01 * (1 - Math.pow(1 - rows.probability(row), draws)))
                .sum();
        Saturation saturation = Saturation.of(tracks, new FieldOfView(10, 120, SQUARE), MapOptions.DEFAULTS, WORKERS);

        assertThat(value(saturation, "Visited area")).isCloseTo(expectedArea.applyAsDouble(count), withinPercentage(5));
        assertThat(saturation.gain())
                .isCloseTo(expectedArea.applyAsDouble(2 * count) / expectedArea.applyAsDouble(count) - 1, within(0.07));
    }

    @Test
    void growthThatHasNotSlowedDoublesInTwiceTheTime() {
        List<Track> tracks = IntStream.range(0, 500)
                .mapToObj(id -> straight(id, 0, id / 5.0 + 0.03, 5, 0, 2).shifted(0, 0, id))
                .toList();

        assertThat(Saturation.of(tracks, new FieldOfView(10, 120, SQUARE), MapOptions.DEFAULTS, WORKERS)
                        .gain())
                .isCloseTo(1, within(0.02));
    }

    @Test
    void everyMeasurementAndPowerDopplerCanBeStopped() {
        Workers stopped = new Workers(1, new Cancellation());
        stopped.cancellation().request();
        FieldOfView field = new FieldOfView(20, 20, SQUARE);

        Analysis drawn = Analysis.DEFAULTS
                .withLines(List.of(ACROSS))
                .plusRegions(List.of(MeasuredRegion.rectangle("R1", 0, 0, 9, 9)));
        MeasurementInput input = new MeasurementInput(laminar(1, 50), field, drawn);

        assertThat(Measurable.allIn(drawn))
                .hasSize(4)
                .allSatisfy(one -> assertThatThrownBy(() -> one.measure(input, stopped))
                        .isInstanceOf(CancellationException.class));
        assertThatThrownBy(() -> PowerDoppler.of(
                        new Stack(20, 20, new float[3][400], null, SQUARE, 1), 0, 0, field, stopped.cancellation()))
                .isInstanceOf(CancellationException.class);
    }

    private static double value(Measurement measurement, String name) {
        return measurement.quantities().stream()
                .filter(quantity -> quantity.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value();
    }
}
