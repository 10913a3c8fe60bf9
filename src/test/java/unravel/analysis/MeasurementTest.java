package unravel.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static unravel.analysis.SimulatedTracks.OBLONG;
import static unravel.analysis.SimulatedTracks.SQUARE;
import static unravel.analysis.SimulatedTracks.poiseuille;
import static unravel.analysis.SimulatedTracks.straight;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.support.Workers;

class MeasurementTest {
    private static final Units UNITS = Units.of(SQUARE);
    private static final MeasuredLine ACROSS = new MeasuredLine(5, 6, 5, 14);
    private static final Workers WORKERS = Workers.everyCore();

    @Test
    void aProfileGivesTheDiameterAndTheParabolaOfAVessel() {
        LineProfile profile = LineProfile.of(ACROSS, poiseuille(600, 10, 2), UNITS, HeadingRange.ALL);

        assertThat(profile.crossings()).isEqualTo(600);
        assertThat(profile.width()).isCloseTo(200, withinPercentage(2));
        assertThat(profile.meanSpeed()).isCloseTo(100 * (1.02 - 1 / 3.0), withinPercentage(0.5));
        for (int bin = 0; bin < profile.distance().length; bin++) {
            double share = (profile.distance()[bin] - 400) / 100;
            if (Math.abs(share) < 0.9) {
                assertThat(profile.speed()[bin]).isCloseTo(100 * (1.02 - share * share), within(1.0));
            } else if (Math.abs(share) > 1.1) {
                assertThat(profile.density()[bin]).isZero();
            }
        }
    }

    @Test
    void theWidthIsTrueForASlantedLineAndOblongPixels() {
        MeasuredLine slanted = new MeasuredLine(0.5, 7, 7.5, 13);

        assertThat(LineProfile.of(slanted, poiseuille(600, 10, 2), Units.of(OBLONG), HeadingRange.ALL)
                        .width())
                .isCloseTo(400, withinPercentage(2));
    }

    @Test
    void aThinVesselKeepsItsWidthOnALongLineBesideAnother() {
        Random random = new Random(1);
        List<Track> tracks = new ArrayList<>(poiseuille(300, 30, 3));
        IntStream.range(0, 2000).forEach(id -> tracks.add(straight(id, 0, 10 + 0.2 * random.nextGaussian(), 1, 0, 9)));

        assertThat(LineProfile.of(new MeasuredLine(5, 0, 5, 40), tracks, UNITS, HeadingRange.ALL)
                        .width())
                .isCloseTo(2.355 * 20, withinPercentage(6));
    }

    @Test
    void noWidthIsClaimedWithoutTwoWallsOrEnoughTracks() {
        MeasuredLine inside = new MeasuredLine(5, 9.5, 5, 13);

        assertThat(LineProfile.of(inside, poiseuille(600, 10, 2), UNITS, HeadingRange.ALL)
                        .width())
                .isNaN();
        assertThat(LineProfile.of(ACROSS, poiseuille(4, 10, 2), UNITS, HeadingRange.ALL)
                        .width())
                .isNaN();
        assertThat(LineProfile.of(ACROSS, poiseuille(99, 10, 2), UNITS, new HeadingRange(180, 60))
                        .crossings())
                .isZero();
    }

    @Test
    void aRegionWeighsSlowAndFastTracksAlike() {
        List<Track> tracks = new ArrayList<>(poiseuille(1000, 10, 2));
        tracks.add(straight(0, 0, 30, 5, 0, 9));
        // So narrow that the fast tracks have no frame in it.
        MeasuredRegion region = new MeasuredRegion(3.3, 5, 0.5, 10);
        Measurement statistics = RegionStatistics.of(region, tracks, UNITS, HeadingRange.ALL);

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

    /** Tracks take one of 1000 rows of map pixels at random, so a row is visited after 1000 tracks on average. */
    @Test
    void saturationFindsTheVesselsAreaAndTimeConstantAcrossBlocks() {
        Random random = new Random(3);
        List<Track> tracks = IntStream.range(0, 3000)
                .mapToObj(id -> straight(id, -0.49, 100 * random.nextDouble() - 0.5, 9.98, 0, 2)
                        .shifted(0, 0, id % 1000)
                        .renumbered(id, id / 1000))
                .toList();
        FieldOfView field = new FieldOfView(10, 120, SQUARE);
        Saturation saturation = Saturation.of(tracks, field, MapOptions.DEFAULTS, WORKERS);

        assertThat(saturation.limit()).isCloseTo(10, withinPercentage(3));
        assertThat(saturation.timeConstant()).isCloseTo(1, withinPercentage(7));
        assertThat(value(saturation, "Saturation")).isCloseTo(100 * (1 - Math.exp(-3)), within(1.5));
    }

    @Test
    void growthThatHasNotSlowedGivesNoSaturation() {
        List<Track> tracks = IntStream.range(0, 500)
                .mapToObj(id -> straight(id, 0, id / 5.0 + 0.03, 5, 0, 2).shifted(0, 0, id))
                .toList();

        assertThat(Saturation.of(tracks, new FieldOfView(10, 120, SQUARE), MapOptions.DEFAULTS, WORKERS)
                        .reached())
                .isNaN();
    }

    private static double value(Measurement measurement, String name) {
        return measurement.quantities().stream()
                .filter(quantity -> quantity.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value();
    }
}
