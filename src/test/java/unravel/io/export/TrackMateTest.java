package unravel.io.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.io.TiffEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.io.SampleTracks;
import unravel.support.InputException;

/** TrackMate lays a spot on the image by ImageJ's calibration, so ImageJ is the judge here. */
class TrackMateTest {
    private static final FieldOfView FIELD =
            new FieldOfView(8, 6, new Calibration(new Calibration.PixelSize(0.3, 0.7), 500.0, null));
    /** It starts at (2, 3). */
    private static final List<Track> ONE = List.of(SampleTracks.straight(7, 0, 1, 2));

    @TempDir
    Path folder;

    private Path tiff(String name, String unit, double pixelWidth, boolean described) throws IOException {
        ImagePlus image = new ImagePlus("", ImageStack.create(8, 6, 3, 8));
        if (!unit.equals("pixel")) {
            image.getCalibration().setUnit(unit);
            image.getCalibration().pixelWidth = pixelWidth;
            image.getCalibration().pixelHeight = 2 * pixelWidth;
        }
        FileInfo info = image.getFileInfo();
        info.description = described ? new FileSaver(image).getDescriptionString() : null;
        try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
            new TiffEncoder(info).write(out);
        }
        return folder.resolve(name);
    }

    private Path write(TrackFormat format, List<Track> tracks, TrackOrigin origin) {
        Path file = folder.resolve(format.fileName());
        format.write(file, tracks, origin);
        return file;
    }

    private Document session(List<Track> tracks, TrackOrigin origin) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(write(TrackFormat.TRACKMATE_XML, tracks, origin).toFile());
    }

    private static String find(Document xml, String path) throws XPathExpressionException {
        return XPathFactory.newDefaultInstance().newXPath().evaluate(path, xml);
    }

    @ParameterizedTest
    @CsvSource({
        "mm, 0.05, true",
        "micron, 50, true",
        "nm, 110, true",
        "cm, 0.005, true",
        "cm, 0.00001, true",
        "pixel, 1, true",
        "cm, 0.0005, true",
        "cm, 0.0005, false",
        "inch, 0.013888888888888888, false",
        "inch, 0.002, true",
        "cm, 0.005, false",
        "cm, 0.00001, false",
        "inch, 0.01, false",
        "mm, 0.05, false"
    })
    void spotsLandOnTheirPixelsWhateverTheUnitAndWhateverWasEntered(String unit, double size, boolean described)
            throws Exception {
        Path stack = tiff("a & 'b' \"c\".tif", unit, size, described);
        TrackOrigin origin = new TrackOrigin(FIELD, 3, 1, stack);
        String[] row = Files.readAllLines(write(TrackFormat.TRACKMATE_IMAGE, ONE, origin))
                .get(1)
                .split(",", -1);
        Document xml = session(ONE, origin);
        ij.measure.Calibration shown = new Opener()
                .openImage(find(xml, "//ImageData/@folder"), find(xml, "//ImageData/@filename"))
                .getCalibration();

        assertThat(new double[] {
                    Double.parseDouble(row[1]) / shown.pixelWidth,
                    Double.parseDouble(row[2]) / shown.pixelHeight,
                    Double.parseDouble(find(xml, "//Spot/@POSITION_X")) / shown.pixelWidth,
                    Double.parseDouble(find(xml, "//Spot/@POSITION_Y")) / shown.pixelHeight
                })
                .containsExactly(new double[] {2, 3, 2, 3}, within(1e-5));
    }

    @Test
    void aFolderOfImagesHasTheUnitOfItsFirst() throws IOException {
        tiff("t1.tif", "mm", 0.05, true);
        tiff("t2.tif", "mm", 0.05, true);

        assertThat(write(TrackFormat.TRACKMATE_IMAGE, ONE, new TrackOrigin(FIELD, 2, 1, folder)))
                .content()
                .contains("\n1,0.1,0.3,0,7,");
    }

    @Test
    void aMissingStackLeavesTheImagesUnitUnknown() {
        TrackOrigin moved = new TrackOrigin(FIELD, 3, 1, folder.resolve("moved.tif"));

        assertThatThrownBy(() -> write(TrackFormat.TRACKMATE_IMAGE, ONE, moved))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("moved.tif is not there");
        assertThat(write(TrackFormat.TRACKMATE_XML, ONE, moved)).content().contains("filename=\"\"", "\"micron\"");
    }

    @Test
    void theSessionListsEachFrameOnceAndHasEverySectionThatTrackMateReads() throws Exception {
        List<Track> tracks = List.of(
                SampleTracks.straight(0, 0, 10, 2),
                SampleTracks.straight(1, 0, 2, 3),
                SampleTracks.straight(2, 0, 3, 1),
                SampleTracks.straight(3, 1, 0, 3));
        Document xml = session(tracks, new TrackOrigin(FIELD, 12, 2, tiff("block1.tif", "mm", 0.05, true)));

        assertThat(find(
                        xml,
                        "concat(count(//Spot), ' ', count(//SpotsInFrame), ' ', count(//Edge), ' ', count(//TrackID))"))
                .isEqualTo("9 8 5 3");
        assertThat(find(xml, "count(//Spot[@FRAME != ../@frame])")).isEqualTo("0");
        assertThat(find(xml, "//Spot[@ID = //Track[@TRACK_ID = 3]/Edge[2]/@SPOT_TARGET_ID]/@POSITION_T"))
                .isEqualTo("0.028");
        assertThat(find(xml, "concat(//ImageData/@nframes, //ImageData/@filename)"))
                .isEqualTo("15");
        for (String section : List.of(
                "@version",
                "Model/FeatureDeclarations[SpotFeatures and EdgeFeatures and TrackFeatures]",
                "Settings[BasicSettings and DetectorSettings and TrackerSettings and InitialSpotFilter]",
                "Settings[SpotFilterCollection and TrackFilterCollection]",
                "Settings/AnalyzerCollection[SpotAnalyzers and EdgeAnalyzers and TrackAnalyzers]",
                "GUIState/@state",
                "DisplaySettings")) {
            assertThat(find(xml, "count(/TrackMate/" + section + ")"))
                    .as(section)
                    .isEqualTo("1");
        }
    }
}
