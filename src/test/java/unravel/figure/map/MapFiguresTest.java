package unravel.figure.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static unravel.analysis.SimulatedTracks.OBLONG;
import static unravel.analysis.SimulatedTracks.straight;

import ij.ImagePlus;
import ij.io.Opener;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.analysis.FieldOfView;
import unravel.analysis.HeadingRange;
import unravel.analysis.LineProfile;
import unravel.analysis.MapKind;
import unravel.analysis.MapOptions;
import unravel.analysis.MeasuredLine;
import unravel.analysis.MeasuredRegion;
import unravel.analysis.Measurement;
import unravel.analysis.RegionStatistics;
import unravel.analysis.RingCorrelation;
import unravel.analysis.Saturation;
import unravel.analysis.SimulatedTracks;
import unravel.analysis.VesselMap;
import unravel.curve.Track;
import unravel.figure.ColourMap;
import unravel.figure.Ground;
import unravel.figure.chart.MeasurementCharts;
import unravel.figure.export.FigureSize;
import unravel.figure.export.FigureWriter;
import unravel.figure.export.MapFiles;
import unravel.imaging.Calibration;
import unravel.support.Cancellation;
import unravel.support.Workers;

class MapFiguresTest {
    private static final FieldOfView FIELD = new FieldOfView(30, 20, OBLONG);
    private static final List<Track> ONE_TRACK = List.of(straight(0, 2, 7.05, 0.5, 0, 40));
    private static final Workers WORKERS = Workers.everyCore();

    @TempDir
    Path folder;

    @Test
    void imageJOpensAMapWithItsValuesItsScaleAndTheTracksCoordinates() throws IOException {
        MapFiles.writeAll(ONE_TRACK, FIELD, folder, WORKERS);
        ImagePlus speed = new Opener().openImage(folder.resolve("speed.tif").toString());
        ij.measure.Calibration scale = speed.getCalibration();

        assertThat(folder.toFile().list())
                .containsOnly("density.tif", "density.png", "speed.tif", "flow.tif", "direction.tif");
        assertThat(new int[] {speed.getWidth(), speed.getHeight(), speed.getBitDepth()})
                .containsExactly(300, 200, 32);
        assertThat(scale.getUnit()).isEqualTo("mm");
        assertThat(scale.getValueUnit()).isEqualTo("mm/s");
        assertThat(scale.pixelWidth).isCloseTo(0.01, within(1e-9));
        assertThat(scale.pixelHeight).isCloseTo(0.02, within(1e-9));
        assertThat(scale.getY(75.5)).isCloseTo(7.05 * 0.2, within(1e-9));
        assertThat(speed.getProcessor().getf(100, 75)).isCloseTo(50, within(0.01f));
        assertThat(speed.getProcessor().getf(100, 76)).isNaN();
        assertThat(ImageIO.read(folder.resolve("density.png").toFile()).getHeight())
                .isEqualTo(400);
    }

    @Test
    void anUncalibratedMapMeasuresInTheStacksPixels() {
        MapFiles.writeAll(List.of(), new FieldOfView(30, 20, Calibration.UNKNOWN), folder, WORKERS);
        ij.measure.Calibration scale =
                new Opener().openImage(folder.resolve("density.tif").toString()).getCalibration();

        assertThat(scale.getUnit()).isEqualTo("px");
        assertThat(scale.pixelWidth).isCloseTo(0.1, within(1e-9));
    }

    @Test
    void aThinVesselKeepsItsPlaceAndItsColourWhenTheMapIsShrunk() {
        MapOptions options =
                MapOptions.DEFAULTS.withKind(MapKind.SPEED).withZoom(40).withMaximum(100.0);
        MapPicture picture = MapPicture.of(VesselMap.of(ONE_TRACK, FIELD, options, WORKERS), options);
        // The map is 150 by 200 here, an eighth of its width.
        BufferedImage image = FigureWriter.render(picture, 238, 216, 1, Ground.LIGHT);

        int[] rows = IntStream.range(8, 170)
                .filter(row -> image.getRGB(60, row) != MapColours.EMPTY)
                .toArray();
        assertThat(rows).hasSize(1);
        assertThat(image.getRGB(60, rows[0])).isEqualTo(ColourMap.VIRIDIS.argb(0.5));
        Point2D under = picture.pixelAt(60, rows[0] + 0.5, 238, 216);
        assertThat(under.getY()).isCloseTo(7.05, within(0.06));
        assertThat(picture.trackAt(ONE_TRACK, 60, rows[0], 238, 216)).contains(ONE_TRACK.get(0));
    }

    @Test
    void chartsSayTheirAnswerWithDecimalPointsInEveryLocale() throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            FieldOfView field = new FieldOfView(60, 20, Calibration.UNKNOWN);
            LineProfile profile = LineProfile.of(
                    new MeasuredLine(5, 9, 5, 11),
                    SimulatedTracks.poiseuille(500, 10, 0.5),
                    field.units(),
                    HeadingRange.ALL,
                    new Cancellation());
            assertThat(svgOf(profile))
                    .containsPattern(">Diameter 0\\.\\d+ ± 0\\.\\d+ px; 500 crossings<")
                    .contains(">0.5<")
                    .doesNotContainPattern(">\\d+,\\d");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void chartsOfNoTracksSaySo() throws IOException {
        List<Track> none = List.of();
        HeadingRange all = HeadingRange.ALL;

        assertThat(svgOf(LineProfile.of(new MeasuredLine(0, 0, 1, 1), none, FIELD.units(), all, new Cancellation())))
                .contains("No diameter");
        assertThat(svgOf(RegionStatistics.of(
                        MeasuredRegion.rectangle("R1", 0, 0, 1, 1), none, FIELD.units(), all, WORKERS.cancellation())))
                .contains("No track");
        assertThat(svgOf(RingCorrelation.of(none, FIELD, MapOptions.DEFAULTS, WORKERS)))
                .contains("not crossed");
        assertThat(svgOf(Saturation.of(none, FIELD, MapOptions.DEFAULTS, WORKERS)))
                .contains("Too few tracks for a forecast");
    }

    @Test
    void sequentialColoursGrowLighterAndCyclicOnesCloseUp() {
        for (ColourMap map : List.of(ColourMap.GREY, ColourMap.INFERNO, ColourMap.VIRIDIS)) {
            assertThat(IntStream.rangeClosed(0, 32)
                            .mapToObj(step -> luminance(map.argb(step / 32.0)))
                            .toList())
                    .isSorted();
        }
        assertThat(ColourMap.CYCLIC.argb(0)).isEqualTo(ColourMap.CYCLIC.argb(1));
        assertThat(ColourMap.ofHeading(-1)).isEqualTo(ColourMap.ofHeading(4 * Math.PI - 1));
        assertThat(ColourMap.DIVERGING.argb(0.5)).isEqualTo(MapColours.EMPTY);
    }

    private static double luminance(int argb) {
        return 0.2126 * Math.pow((argb >> 16) & 0xff, 2.2)
                + 0.7152 * Math.pow((argb >> 8) & 0xff, 2.2)
                + 0.0722 * Math.pow(argb & 0xff, 2.2);
    }

    private String svgOf(Measurement measurement) throws IOException {
        Path file = folder.resolve("chart.svg");
        FigureWriter.write(MeasurementCharts.of(measurement), FigureSize.DEFAULT, Ground.LIGHT, file);
        return Files.readString(file);
    }
}
